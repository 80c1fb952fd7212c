package org.duolux.format.internal.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.SampleKernels;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Whole planes in which an HDR picture is rebuilt as the decoder does it. The encoder predicts with these. */
public final class Reconstruction {
    private final Planes luv;
    private final short[] bins;

    /** A decoded residual picture, of 8 bits, and its steps. */
    public record Residual(YuvPicture levels, ResidualSteps steps) {}

    /** One that keeps its {@link #bins()}. */
    public Reconstruction(Geometry geometry) {
        this(geometry, geometry.samples(0));
    }

    private Reconstruction(Geometry geometry, int binCount) {
        this.luv = new Planes(geometry);
        this.bins = new short[binCount];
    }

    /** One whose bins are empty, which is faster. */
    public static Reconstruction withoutBins(Geometry geometry) {
        return new Reconstruction(geometry, 0);
    }

    /** The HDR picture that was rebuilt last. */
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

    /** Predicts the picture and adds any residual. */
    public void rebuild(
            YuvPicture base,
            Neighbours neighbours,
            PredictionModel model,
            @Nullable Residual residual,
            Workers workers) {
        new PictureParts(luv.geometry(), base, neighbours, model, residual, null)
                .into(luv, bins.length > 0 ? bins : null)
                .complete(workers);
    }

    /** Rebuilds only the bands of rows that are wanted, and no bins. The rest of the planes is left as it was. */
    public void rebuildBands(PictureParts parts, int bandRows, IntPredicate wanted, Workers workers) {
        int height = luv.geometry().height();
        List<int[]> runs = new ArrayList<>();
        for (int top = 0; top < height; top += bandRows) {
            int[] last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
            int bottom = Math.min(top + bandRows, height);
            if (!wanted.test(top)) {
                continue;
            }
            if (last != null
                    && top - last[1] <= parts.shortestRun()
                    && last[1] - last[0] < height / workers.threads()) {
                last[1] = bottom;
            } else {
                runs.add(new int[] {top, bottom});
            }
        }
        workers.forEach(
                runs.size(), i -> parts.filler(runs.get(i)[0], luv, null).run(runs.get(i)[0], runs.get(i)[1]));
    }

    /** The luma that goes with each sample of chroma row {@code y}: the mean of the pixels that it covers. */
    public static void lumaAtChroma(Geometry geometry, short[] luma, int y, short[] out) {
        int width = geometry.width();
        if (geometry.chroma().shiftX() == 0) {
            System.arraycopy(luma, y * width, out, 0, width);
        } else {
            SampleKernels.CHOSEN.meanOfQuads(
                    luma, 2 * y * width, luma, (2 * y + 1) * width, out, 0, geometry.chromaWidth());
        }
    }
}
