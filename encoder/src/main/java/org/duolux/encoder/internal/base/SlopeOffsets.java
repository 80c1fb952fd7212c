package org.duolux.encoder.internal.base;

import org.duolux.encoder.internal.rate.Quality;
import org.duolux.encoder.internal.rate.Visibility;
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

    private final BlockGrid grid;
    private final Visibility visibility;
    private final double usualSlope;
    private final float[] squaredSlopeByLuma = new float[Planes.CODES];
    private @Nullable ReconstructionFunction measured;

    SlopeOffsets(Geometry geometry, Visibility visibility, int layers) {
        this.usualSlope = Quality.unitsPerCode(layers);
        this.grid = BlockGrid.of(geometry);
        this.visibility = visibility;
    }

    /** @param function never falls */
    float[] of(Planes master, ReconstructionFunction function) {
        if (!function.equals(measured)) {
            measure(function);
        }
        float[] offsets = grid.sampledMeans(master.luma(), squaredSlopeByLuma);
        for (int i = 0; i < offsets.length; i++) {
            float offset = Quality.qpOffsetFor(offsets[i]);
            offsets[i] = Math.min(Math.max(offset, -MOST_FINER), MOST_COARSER);
        }
        return offsets;
    }

    private void measure(ReconstructionFunction function) {
        int bin = 0;
        for (int luma = 0; luma < Planes.CODES; luma++) {
            while (bin < Planes.MAX_CODE && function.at(bin) <= luma) {
                bin++;
            }
            int low = Planes.clamp(bin - REACH);
            int high = Planes.clamp(bin + REACH);
            double perCode =
                    16 * (visibility.units(function.at(high)) - visibility.units(function.at(low))) / (high - low);
            squaredSlopeByLuma[luma] = (float) Math.max(Math.pow(perCode / usualSlope, 2), Float.MIN_NORMAL);
        }
        measured = function;
    }
}
