package org.duolux.encoder.internal.base;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.duolux.encoder.internal.kernel.EncoderKernels;
import org.duolux.encoder.internal.mapping.ColourRendering;
import org.duolux.encoder.internal.mapping.Mapping;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.LumaTerms;
import org.duolux.format.internal.prediction.PredictionKernels;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.support.Lookups;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaUpsampler;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.jspecify.annotations.Nullable;

/** Makes the 12-bit picture from which a {@link Mapping}'s model predicts the master: decoding, run backwards. */
final class BaseRenderer {
    private static final RowBuffers ROWS = new RowBuffers();
    private static final int ZERO = CrossChannelPredictor.NEUTRAL << InverseColourTable.FRACTION_BITS;

    private final Geometry geometry;
    private final Workers workers;
    private final Planes base;
    private final LumaTerms terms;
    private final short[] levelByLuma = new short[Planes.CODES];
    private final short[] binByLevel = new short[Planes.CODES];
    private final float[] chromaByBin = new float[Planes.CODES];
    private final float[] fadeByLuma = new float[Planes.CODES];
    private final short[] unitScales;
    private @Nullable PredictionModel inverted;
    private @Nullable InverseColourTable colours;

    BaseRenderer(Geometry geometry, Workers workers) {
        this.geometry = geometry;
        this.workers = workers;
        this.base = new Planes(geometry);
        this.terms = new LumaTerms(geometry);
        this.unitScales = new short[geometry.chromaWidth()];
        Arrays.fill(unitScales, (short) (1 << CrossChannelPredictor.SCALE_BITS));
    }

    /** The picture, valid until the next call. */
    Planes render(Planes luv, PredictionModel model) {
        InverseColourTable inverse = invert(model);
        boolean coloured = model.colour().table().hasOffsets();
        workers.forEachStrip(geometry.chromaHeight(), (top, bottom) -> {
            for (int y = top; y < bottom; y++) {
                inverse.apply(luv, base, y * geometry.chromaWidth(), geometry.chromaWidth());
                if (coloured) {
                    findLumaTerms(luv, model.colour(), y);
                }
            }
        });
        // The base's luma is still to be made, so it has room to spare.
        terms.smooth(model.colour().table().smoothing(), geometry, base.luma(), workers);
        workers.forEachStrip(geometry.height(), (top, bottom) -> {
            for (int y = top; y < bottom; y++) {
                renderLuma(luv, coloured, y);
            }
            for (int y = geometry.row(1, top); y < geometry.row(1, bottom); y++) {
                scaleChroma(y, coloured ? CrossChannelPredictor.NEUTRAL : ZERO);
            }
        });
        return base;
    }

    /** Those of the last picture, if its model has offsets. */
    LumaTerms terms() {
        return terms;
    }

    private InverseColourTable invert(PredictionModel model) {
        if (colours == null
                || inverted == null
                || !model.colour().table().equals(inverted.colour().table())) {
            colours = new InverseColourTable(model.colour().table());
        }
        if (!model.equals(inverted)) {
            Curve lumaCurve = model.reconstruction().lumaCurve();
            invert(model.reconstruction().curve(), binByLevel);
            invert(lumaCurve == null ? Curve.sampling(Planes.BITS, code -> code) : lumaCurve, levelByLuma);
            // Many levels may be too dark for a luma code, and only the least is the base's black.
            levelByLuma[0] = 0;
            // Finding the luma terms rounds the fraction of scaled chroma away.
            int fractionBits = model.colour().table().hasOffsets() ? 0 : InverseColourTable.FRACTION_BITS;
            float unit = 1 << (CrossChannelPredictor.SCALE_BITS - fractionBits);
            for (int code = 0; code < Planes.CODES; code++) {
                chromaByBin[code] = unit / model.colour().chromaScale().at(code);
                double signal = (binByLevel[levelByLuma[code]] - PredictionKernels.BLACK) / (219.0 * 16);
                fadeByLuma[code] = (float) Math.min(Math.max(signal / ColourRendering.BLACK_CHROMA, 0), 1)
                        / (1 << InverseColourTable.FRACTION_BITS);
            }
            inverted = model;
        }
        return colours;
    }

    /** Each value takes the middle of the codes that give it, or the nearest code where none does. */
    private static void invert(Curve curve, short[] codeByValue) {
        IntUnaryOperator at = code -> Math.min(curve.table()[code], Planes.MAX_CODE);
        int highest = at.applyAsInt(Planes.MAX_CODE);
        int first = 0;
        for (int value = 0; value < Planes.CODES; value++) {
            while (at.applyAsInt(first) < Math.min(value, highest)) {
                first++;
            }
            int last = first;
            while (last < Planes.MAX_CODE && value < highest && at.applyAsInt(last + 1) == value) {
                last++;
            }
            boolean belowIsNearer = first > 0 && value - at.applyAsInt(first - 1) < at.applyAsInt(first) - value;
            // Zero takes the highest of its codes, so that where the curve starts from zero, black is the base's black.
            codeByValue[value] = (short) (value == 0 ? last : belowIsNearer ? first - 1 : (first + last) / 2);
        }
    }

    /**
     * Rounds a row's scaled chroma as the decoder will have it, faded near black, and looks up what it does to luma.
     */
    private void findLumaTerms(Planes luv, CrossChannelPredictor colour, int y) {
        int width = geometry.chromaWidth();
        short[] luma = ROWS.shorts(0, geometry.width() + 1);
        float[] fades = ROWS.floats(0, width);
        Reconstruction.lumaAtChroma(geometry, luv.luma(), y, luma);
        Lookups.floats(fadeByLuma, luma, 0, fades, width);
        for (int plane = 1; plane < Geometry.PLANES; plane++) {
            EncoderKernels.CHOSEN.scaleChroma(base.plane(plane), y * width, ZERO, fades, 0, width);
        }
        colour.findLumaTerms(base.plane(1), base.plane(2), unitScales, terms, y * width, width);
    }

    private void renderLuma(Planes luv, boolean coloured, int y) {
        int width = geometry.width();
        short[] luma = base.luma();
        if (!coloured) {
            Lookups.shorts(binByLevel, luv.luma(), y * width, luma, y * width, width);
            return;
        }
        short[] row = ROWS.shorts(0, width + 1);
        short[] master = luv.luma();
        ChromaUpsampler.row(geometry, terms.offsets(), y, row);
        for (int x = 0, i = y * width; x < width; x++, i++) {
            int level = levelByLuma[master[i] & Planes.MAX_CODE] + row[x];
            luma[i] = binByLevel[Math.min(level, Planes.MAX_CODE)];
        }
        ChromaUpsampler.row(geometry, terms.gains(), y, row);
        EncoderKernels.CHOSEN.removeGain(luma, y * width, row, 0, width);
    }

    private void scaleChroma(int y, int zero) {
        int width = geometry.chromaWidth();
        short[] bins = ROWS.shorts(0, geometry.width() + 1);
        float[] factors = ROWS.floats(0, width);
        Reconstruction.lumaAtChroma(geometry, base.luma(), y, bins);
        Lookups.floats(chromaByBin, bins, 0, factors, width);

        for (int plane = 1; plane < Geometry.PLANES; plane++) {
            EncoderKernels.CHOSEN.scaleChroma(base.plane(plane), y * width, zero, factors, 0, width);
        }
    }
}
