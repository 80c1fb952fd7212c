package org.duolux.encoder.internal.base;

import org.duolux.encoder.internal.rate.Quality;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.LumaTerms;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.jspecify.annotations.Nullable;

/**
 * QP offsets that even out the HDR error. Coding noise comes back multiplied by the slope of the inverse tone curve, so
 * a block on its shoulder is quantized more finely, and one in the stretched mid-tones more coarsely.
 */
final class SlopeOffsets {
    /** The SDR picture has viewers too, so no block strays further than this from the rate factor. */
    private static final float MOST_FINER = 9;

    private static final float MOST_COARSER = 5;

    /** The slope is measured over this many bins either way: about as far as coding noise reaches. */
    private static final int REACH = 48;

    private final Geometry geometry;
    private final BlockGrid grid;
    private final Visibility visibility;
    private final double usualSlope;
    private final short[] levelByLuma = new short[Planes.CODES];

    /** The two factors of the slope: the levels in a code of the base, and the visibility of a level. */
    private final float[] levelsPerCode = new float[Planes.CODES];

    private final float[] unitsPerLevel = new float[Planes.CODES];
    private @Nullable ReconstructionFunction measured;

    SlopeOffsets(Geometry geometry, Visibility visibility, int layers) {
        this.usualSlope = Quality.unitsPerCode(layers);
        this.geometry = geometry;
        this.grid = BlockGrid.of(geometry);
        this.visibility = visibility;
    }

    /**
     * @param function never falls
     * @param terms what each colour does to luma, if anything
     */
    float[] of(Planes master, ReconstructionFunction function, @Nullable LumaTerms terms) {
        if (!function.equals(measured)) {
            measure(function);
        }
        float[] offsets = grid.sampledMeans((x, y) -> {
            int level = levelByLuma[master.luma()[y * geometry.width() + x]];
            int at = (y >> geometry.chroma().shiftY()) * geometry.chromaWidth()
                    + (x >> geometry.chroma().shiftX());
            float slope = terms == null
                    ? levelsPerCode[level]
                    : levelsPerCode[Planes.clamp(level + terms.offsets()[at])]
                            * terms.gains()[at]
                            / ColourTable.UNIT_GAIN;
            return Math.max(slope * unitsPerLevel[level] * slope * unitsPerLevel[level], Float.MIN_NORMAL);
        });

        for (int i = 0; i < offsets.length; i++) {
            float offset = Quality.qpOffsetFor(offsets[i]);
            offsets[i] = Math.min(Math.max(offset, -MOST_FINER), MOST_COARSER);
        }
        return offsets;
    }

    private void measure(ReconstructionFunction function) {
        int bin = 0;
        int level = 0;
        for (int code = 0; code < Planes.CODES; code++) {
            while (level < Planes.MAX_CODE && function.luma(level) < code) {
                level++;
            }
            levelByLuma[code] = (short) level;
            while (bin < Planes.MAX_CODE
                    && function.level(bin) <= code
                    && function.level(bin) < function.level(Planes.MAX_CODE)) {
                bin++;
            }
            int low = Planes.clamp(bin - REACH);
            int high = Planes.clamp(bin + REACH);
            int levels = function.level(high) - function.level(low);
            levelsPerCode[code] = 16f * levels / (high - low);
            unitsPerLevel[code] = (float) ((visibility.units(function.at(high)) - visibility.units(function.at(low)))
                    / usualSlope
                    / Math.max(levels, 1));
        }
        measured = function;
    }
}
