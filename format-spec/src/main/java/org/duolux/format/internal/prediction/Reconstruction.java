package org.duolux.format.internal.prediction;

import java.util.Arrays;
import org.duolux.format.internal.restoration.Neighbours;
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
    private final LumaTerms terms;
    private short[] spare = new short[0];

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
        this.terms = new LumaTerms(geometry);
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
    public void predict(YuvPicture base, Neighbours neighbours, PredictionModel model, Workers workers) {
        rebuild(base, neighbours, model, null, workers);
    }

    /** Predicts the picture and adds any residual, each strip while it is in the processor's cache. */
    public void rebuild(
            YuvPicture base,
            Neighbours neighbours,
            PredictionModel model,
            @Nullable Residual residual,
            Workers workers) {
        Restoration restoration = model.restoration();
        boolean gained = model.colour().table().changesLuma();
        boolean debanded = restoration.debanding().stream().anyMatch(plane -> plane.levels() > 0);
        if (debanded) {
            // Debanding reaches far beyond a strip.
            workers.forEachStrip(
                    geometry.height(),
                    (top, bottom) -> restoration.filter(base, neighbours, top, bottom, this::restored));

            for (int plane = 0; plane < Geometry.PLANES; plane++) {
                restoration
                        .debanding()
                        .get(plane)
                        .apply(restored(plane), spare(plane), geometry.width(plane), geometry.height(plane), workers);
            }
        }
        workers.forEachStrip(geometry.height(), (top, bottom) -> {
            if (!debanded) {
                restoration.filter(base, neighbours, top, bottom, this::restored);
            }
            rebuildChroma(model, residual, geometry.row(1, top), geometry.row(1, bottom));
            if (!gained) {
                rebuildLuma(model, false, residual, top, bottom);
            }
        });
        if (gained) {
            // The gains of the rows above and below a strip are needed, so luma waits for all the chroma.
            terms.smooth(model.colour().table().smoothing(), geometry, spare(1), workers);
            workers.forEachStrip(geometry.height(), (top, bottom) -> rebuildLuma(model, true, residual, top, bottom));
        }
    }

    /** Room for a plane, made only when it is needed. */
    private short[] spare(int plane) {
        spare = spare.length >= geometry.samples(plane) ? spare : new short[geometry.samples(plane)];
        return spare;
    }

    private short[] restored(int plane) {
        return plane == 0 ? bins : luv.plane(plane);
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

    private void rebuildChroma(PredictionModel model, @Nullable Residual residual, int top, int bottom) {
        int width = geometry.chromaWidth();
        short[] row = ROWS.shorts(0, geometry.width() + 1);

        for (int y = top; y < bottom; y++) {
            lumaAtChroma(geometry, bins, y, row);
            model.colour().apply(row, luv.plane(1), luv.plane(2), terms, y * width, width);
        }
        for (int plane = 1; plane < Geometry.PLANES && residual != null; plane++) {
            Arrays.fill(row, 0, width, (short) residual.steps.chroma(plane));
            for (int y = top; y < bottom; y++) {
                PredictionKernels.CHOSEN.addResidual(
                        residual.levels.plane(plane), row, luv.plane(plane), y * width, 0, width);
            }
        }
    }

    private void rebuildLuma(PredictionModel model, boolean gained, @Nullable Residual residual, int top, int bottom) {
        int width = geometry.width();
        short[] row = ROWS.shorts(0, width + 1);
        short[] offsets = model.colour().table().hasOffsets() ? ROWS.shorts(1, width + 1) : null;
        for (int y = top; y < bottom; y++) {
            if (gained) {
                ChromaUpsampler.row(geometry, terms.gains(), y, row);
                PredictionKernels.CHOSEN.applyGain(bins, y * width, row, 0, width);
            }
            if (residual != null) {
                residual.steps.luma().apply(bins, y * width, row, 0, width);
            }
            if (offsets != null) {
                ChromaUpsampler.row(geometry, terms.offsets(), y, offsets);
            }
            model.reconstruction().apply(bins, offsets, luv.luma(), y * width, width);
            if (residual != null) {
                PredictionKernels.CHOSEN.addResidual(residual.levels.plane(0), row, luv.luma(), y * width, 0, width);
            }
        }
    }
}
