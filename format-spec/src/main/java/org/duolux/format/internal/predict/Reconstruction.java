package org.duolux.format.internal.predict;

import java.util.Arrays;
import org.duolux.format.internal.frame.ChromaUpsampler;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.kernel.Kernels;
import org.duolux.format.internal.kernel.Lookups;
import org.duolux.format.internal.parallel.RowBuffers;
import org.duolux.format.internal.parallel.Workers;

/** The buffers in which one HDR picture is rebuilt, and the steps that rebuild it. The encoder uses it too. */
public final class Reconstruction {
    private static final RowBuffers ROWS = new RowBuffers();

    private final Geometry geometry;
    private final Planes luv;
    private final short[] bins;
    private final short[] gains;

    public Reconstruction(Geometry geometry) {
        this.geometry = geometry;
        this.luv = new Planes(geometry);
        this.bins = new short[geometry.samples(0)];
        this.gains = new short[geometry.samples(1)];
    }

    /** The HDR picture as far as it has been rebuilt. */
    public Planes luv() {
        return luv;
    }

    /** Each pixel's luminance in the base, which chooses its HDR luma and its residual step. */
    public short[] bins() {
        return bins;
    }

    /** Predicts the picture from a base whose planes have the same sizes. */
    public void predict(YuvPicture base, PredictionModel model, Workers workers) {
        boolean gained = model.colour().table().cells().changesLuma();
        workers.forEachStrip(geometry.height(), (top, bottom) -> {
            for (int plane = 0; plane < Geometry.PLANES; plane++) {
                model.filters()
                        .get(plane)
                        .apply(
                                base,
                                plane,
                                geometry.row(plane, top),
                                geometry.row(plane, bottom),
                                plane == 0 ? bins : luv.plane(plane));
            }
            predictChroma(model.colour(), top, bottom);
            if (!gained) {
                model.reconstruction()
                        .apply(bins, luv.luma(), top * geometry.width(), (bottom - top) * geometry.width());
            }
        });
        if (gained) {
            // The gains of the rows above and below a strip are needed, so luma waits for all the chroma.
            workers.forEachStrip(geometry.height(), (top, bottom) -> predictLuma(model.reconstruction(), top, bottom));
        }
    }

    /** Adds an 8-bit residual picture to the prediction. */
    public void addResidual(YuvPicture residual, ResidualSteps steps, Workers workers) {
        workers.forEachStrip(geometry.height(), (top, bottom) -> {
            short[] rowSteps = ROWS.shorts(0, geometry.width() + 1);
            for (int plane = 0; plane < Geometry.PLANES; plane++) {
                int width = geometry.width(plane);
                if (plane > 0) {
                    Arrays.fill(rowSteps, 0, width, (short) steps.chroma(plane));
                }
                for (int y = geometry.row(plane, top); y < geometry.row(plane, bottom); y++) {
                    if (plane == 0) {
                        Lookups.shorts(steps.luma().table(), bins, y * width, rowSteps, 0, width);
                    }
                    Kernels.PREDICTION.addResidual(
                            residual.plane(plane), rowSteps, luv.plane(plane), y * width, 0, width);
                }
            }
        });
    }

    private void predictChroma(CrossChannelPredictor colour, int top, int bottom) {
        int width = geometry.chromaWidth();
        short[] luma = ROWS.shorts(0, geometry.width() + 1);
        for (int y = geometry.row(1, top); y < geometry.row(1, bottom); y++) {
            lumaAtChroma(geometry, bins, y, luma);
            colour.apply(luma, luv.plane(1), luv.plane(2), gains, y * width, width);
        }
    }

    /** The luma that goes with each sample of chroma row {@code y}: the mean of the pixels that it covers. */
    public static void lumaAtChroma(Geometry geometry, short[] luma, int y, short[] out) {
        int width = geometry.width();
        if (geometry.chroma().shiftX() == 0) {
            System.arraycopy(luma, y * width, out, 0, width);
        } else {
            Kernels.SAMPLES.meanOfQuads(luma, 2 * y * width, (2 * y + 1) * width, out, 0, geometry.chromaWidth());
        }
    }

    private void predictLuma(ReconstructionFunction function, int top, int bottom) {
        int width = geometry.width();
        short[] rowGains = ROWS.shorts(0, width + 1);
        for (int y = top; y < bottom; y++) {
            ChromaUpsampler.row(geometry, gains, y, rowGains);
            Kernels.PREDICTION.applyGain(bins, y * width, rowGains, 0, width);
            function.apply(bins, luv.luma(), y * width, width);
        }
    }
}
