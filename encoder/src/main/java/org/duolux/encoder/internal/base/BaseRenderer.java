package org.duolux.encoder.internal.base;

import org.duolux.encoder.internal.kernel.EncoderKernels;
import org.duolux.encoder.internal.mapping.Mapping;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.support.Lookups;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.jspecify.annotations.Nullable;

/** Makes the 12-bit picture from which a {@link Mapping}'s model predicts the master: decoding, run backwards. */
final class BaseRenderer {
    private static final RowBuffers ROWS = new RowBuffers();

    private final Geometry geometry;
    private final Workers workers;
    private final InverseColourTable colours;
    private final float[] chromaByBin = new float[Planes.CODES];
    private final short[] binByLuma = new short[Planes.CODES];
    private final Planes base;
    private @Nullable PredictionModel inverted;

    BaseRenderer(Geometry geometry, ColourTable table, Workers workers) {
        this.geometry = geometry;
        this.workers = workers;
        this.colours = new InverseColourTable(table);
        this.base = new Planes(geometry);
    }

    /** The picture, valid until the next call. */
    Planes render(Planes luv, PredictionModel model) {
        if (!model.equals(inverted)) {
            invert(model.reconstruction());
            float unit = 1 << (CrossChannelPredictor.SCALE_BITS - InverseColourTable.FRACTION_BITS);
            for (int bin = 0; bin < Planes.CODES; bin++) {
                chromaByBin[bin] = unit / model.colour().chromaScale().at(bin);
            }
            inverted = model;
        }
        int width = geometry.width();
        workers.forEachStrip(geometry.height(), (top, bottom) -> {
            Lookups.shorts(binByLuma, luv.luma(), top * width, base.luma(), top * width, (bottom - top) * width);
            for (int y = geometry.row(1, top); y < geometry.row(1, bottom); y++) {
                renderChroma(luv, y);
            }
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
    }

    private void renderChroma(Planes luv, int y) {
        int width = geometry.chromaWidth();
        short[] bins = ROWS.shorts(0, geometry.width() + 1);
        float[] factors = ROWS.floats(0, width);
        colours.apply(luv, base, y * width, width);
        Reconstruction.lumaAtChroma(geometry, base.luma(), y, bins);
        Lookups.floats(chromaByBin, bins, 0, factors, width);
        int zero = CrossChannelPredictor.NEUTRAL << InverseColourTable.FRACTION_BITS;
        for (int plane = 1; plane < Geometry.PLANES; plane++) {
            EncoderKernels.CHOSEN.scaleChroma(base.plane(plane), y * width, zero, factors, 0, width);
        }
    }
}
