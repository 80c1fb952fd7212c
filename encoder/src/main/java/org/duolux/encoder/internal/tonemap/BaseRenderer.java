package org.duolux.encoder.internal.tonemap;

import org.duolux.encoder.internal.kernel.EncoderKernels;
import org.duolux.format.internal.frame.ChromaUpsampler;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.kernel.Lookups;
import org.duolux.format.internal.parallel.RowBuffers;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.format.internal.predict.CrossChannelPredictor;
import org.duolux.format.internal.predict.Reconstruction;
import org.duolux.format.internal.predict.ReconstructionFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes the 12-bit Y'CbCr picture from which a model predicts a given master: the decoding process, run backwards.
 * Luma is solved last, against the gains as the decoder will interpolate them, so it makes up for chroma subsampling.
 */
public final class BaseRenderer {
    private static final RowBuffers ROWS = new RowBuffers();

    private final Geometry geometry;
    private final Workers workers;
    private final InverseColourTable colours;
    private final float[] chromaByLuma = new float[Planes.CODES];
    private final short[] binByLuma = new short[Planes.CODES];
    private final short[] gains;
    private final Planes base;
    private @Nullable ReconstructionFunction inverted;

    /** @param colour its table has no adjustments */
    public BaseRenderer(Geometry geometry, CrossChannelPredictor colour, Workers workers) {
        this.geometry = geometry;
        this.workers = workers;
        this.colours = new InverseColourTable(colour.table());
        this.gains = new short[geometry.samples(1)];
        this.base = new Planes(geometry);
        for (int luma = 0; luma < Planes.CODES; luma++) {
            chromaByLuma[luma] = (float) (1 << (CrossChannelPredictor.SCALE_BITS - InverseColourTable.FRACTION_BITS))
                    / colour.chromaScale().at(luma);
        }
    }

    /**
     * The picture, valid until the next call.
     *
     * @param function never falls
     */
    public Planes render(Planes luv, ReconstructionFunction function) {
        if (!function.equals(inverted)) {
            invert(function);
        }
        int chromaWidth = geometry.chromaWidth();
        workers.forEachStrip(
                geometry.chromaHeight(),
                (top, bottom) -> colours.apply(luv, base, gains, top * chromaWidth, (bottom - top) * chromaWidth));
        workers.forEachStrip(geometry.height(), (top, bottom) -> {
            renderLuma(luv, top, bottom);
            scaleChroma(geometry.row(1, top), geometry.row(1, bottom));
        });
        return base;
    }

    /** Each luma takes the middle of the bins that give it, or the nearest bin where none does. */
    private void invert(ReconstructionFunction function) {
        int first = 0;
        for (int luma = 0; luma < Planes.CODES; luma++) {
            while (first < Planes.MAX_CODE && function.at(first) < luma) {
                first++;
            }
            int last = first;
            while (last < Planes.MAX_CODE && function.at(last + 1) == luma) {
                last++;
            }
            boolean belowIsNearer = first > 0 && luma - function.at(first - 1) < function.at(first) - luma;
            // Zero takes the highest of its bins, so that where the curve starts from zero, black is the base's black.
            binByLuma[luma] = (short) (luma == 0 ? last : belowIsNearer ? first - 1 : (first + last) / 2);
        }
        inverted = function;
    }

    private void renderLuma(Planes luv, int top, int bottom) {
        int width = geometry.width();
        short[] rowGains = ROWS.shorts(0, width + 1);
        for (int y = top; y < bottom; y++) {
            Lookups.shorts(binByLuma, luv.luma(), y * width, base.luma(), y * width, width);
            ChromaUpsampler.row(geometry, gains, y, rowGains);
            EncoderKernels.CHOSEN.undoGain(base.luma(), y * width, rowGains, 0, width);
        }
    }

    private void scaleChroma(int top, int bottom) {
        int width = geometry.chromaWidth();
        short[] luma = ROWS.shorts(0, geometry.width() + 1);
        float[] factors = ROWS.floats(0, width);
        for (int y = top; y < bottom; y++) {
            Reconstruction.lumaAtChroma(geometry, base.luma(), y, luma);
            Lookups.floats(chromaByLuma, luma, 0, factors, width);
            for (int plane = 1; plane < Geometry.PLANES; plane++) {
                EncoderKernels.CHOSEN.scaleChroma(
                        base.plane(plane),
                        y * width,
                        CrossChannelPredictor.NEUTRAL << InverseColourTable.FRACTION_BITS,
                        factors,
                        0,
                        width);
            }
        }
    }
}
