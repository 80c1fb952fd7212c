package org.duolux.format.internal.prediction;

import java.util.Arrays;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaUpsampler;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.SampleKernels;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** The buffers in which one HDR picture is rebuilt, and the steps that rebuild it. The encoder uses it too. */
public final class Reconstruction {
    private static final RowBuffers ROWS = new RowBuffers();

    private final Geometry geometry;
    private final Planes luv;
    private final short[] bins;
    private final short[] gains;

    /** A decoded residual picture, of 8 bits, and its steps. */
    public record Residual(YuvPicture levels, ResidualSteps steps) {}

    /** One that keeps its {@link #bins()}. */
    public Reconstruction(Geometry geometry) {
        this(geometry, true);
    }

    private Reconstruction(Geometry geometry, boolean keepsBins) {
        this.geometry = geometry;
        this.luv = new Planes(geometry);
        this.bins = keepsBins ? new short[geometry.samples(0)] : luv.luma();
        this.gains = new short[geometry.samples(1)];
    }

    /** One whose luma overwrites its bins, which is faster. */
    public static Reconstruction withoutBins(Geometry geometry) {
        return new Reconstruction(geometry, false);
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
        rebuild(base, model, null, workers);
    }

    /** Predicts the picture and adds any residual, each strip while it is in the processor's cache. */
    public void rebuild(YuvPicture base, PredictionModel model, @Nullable Residual residual, Workers workers) {
        boolean gained = model.colour().table().changesLuma();
        workers.forEachStrip(geometry.height(), (top, bottom) -> {
            model.filters().get(0).apply(base, 0, top, bottom, bins);
            rebuildChroma(base, model, residual, geometry.row(1, top), geometry.row(1, bottom));
            if (!gained) {
                rebuildLuma(model.reconstruction(), false, residual, top, bottom);
            }
        });
        if (gained) {
            // The gains of the rows above and below a strip are needed, so luma waits for all the chroma.
            workers.forEachStrip(
                    geometry.height(),
                    (top, bottom) -> rebuildLuma(model.reconstruction(), true, residual, top, bottom));
        }
    }

    /** The luma that goes with each sample of chroma row {@code y}: the mean of the pixels that it covers. */
    public static void lumaAtChroma(Geometry geometry, short[] luma, int y, short[] out) {
        int width = geometry.width();
        if (geometry.chroma().shiftX() == 0) {
            System.arraycopy(luma, y * width, out, 0, width);
        } else {
            SampleKernels.CHOSEN.meanOfQuads(luma, 2 * y * width, (2 * y + 1) * width, out, 0, geometry.chromaWidth());
        }
    }

    private void rebuildChroma(
            YuvPicture base, PredictionModel model, @Nullable Residual residual, int top, int bottom) {
        int width = geometry.chromaWidth();
        short[] row = ROWS.shorts(0, geometry.width() + 1);
        for (int plane = 1; plane < Geometry.PLANES; plane++) {
            model.filters().get(plane).apply(base, plane, top, bottom, luv.plane(plane));
        }
        for (int y = top; y < bottom; y++) {
            lumaAtChroma(geometry, bins, y, row);
            model.colour().apply(row, luv.plane(1), luv.plane(2), gains, y * width, width);
        }
        for (int plane = 1; plane < Geometry.PLANES && residual != null; plane++) {
            Arrays.fill(row, 0, width, (short) residual.steps.chroma(plane));
            for (int y = top; y < bottom; y++) {
                PredictionKernels.CHOSEN.addResidual(
                        residual.levels.plane(plane), row, luv.plane(plane), y * width, 0, width);
            }
        }
    }

    private void rebuildLuma(
            ReconstructionFunction function, boolean gained, @Nullable Residual residual, int top, int bottom) {
        int width = geometry.width();
        short[] row = ROWS.shorts(0, width + 1);
        for (int y = top; y < bottom; y++) {
            if (gained) {
                ChromaUpsampler.row(geometry, gains, y, row);
                PredictionKernels.CHOSEN.applyGain(bins, y * width, row, 0, width);
            }
            if (residual != null) {
                residual.steps.luma().apply(bins, y * width, row, 0, width);
            }
            function.apply(bins, luv.luma(), y * width, width);
            if (residual != null) {
                PredictionKernels.CHOSEN.addResidual(residual.levels.plane(0), row, luv.luma(), y * width, 0, width);
            }
        }
    }
}
