package org.duolux.metrics.internal.clip;

import java.util.Set;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.vdp.DistortionMap;
import org.duolux.metrics.internal.vdp.HdrVdp;
import org.duolux.metrics.internal.vdp.ProbabilityMap;
import org.duolux.metrics.internal.vdp.RangeIndependentMetric;
import org.duolux.metrics.internal.vdp.ViewingConditions;
import org.jspecify.annotations.Nullable;

/** The metrics that model the eye, with their buffers for one frame at a time. */
final class VisualModels {
    /** What a model holds for each pixel while it works, with its frame and its result. */
    private static final long BYTES_PER_PIXEL = 160;

    /** Frames in parallel may fill this share of the heap. */
    private static final double HEAP_SHARE = 0.4;

    /** Beyond this a frame's own loops keep the threads busy. */
    private static final int MOST_AT_ONCE = 8;

    private final @Nullable HdrVdp vdp;
    private final @Nullable RangeIndependentMetric dri;

    /** A map is null if its metric is not measured. */
    record Maps(
            @Nullable ProbabilityMap differences, @Nullable DistortionMap distortions) {}

    VisualModels(Set<Metric> metrics, Plane like, ViewingConditions viewing, Workers workers) {
        vdp = metrics.contains(Metric.VDP) ? new HdrVdp(like.width(), like.height(), viewing, workers) : null;
        dri = metrics.contains(Metric.DRI)
                ? new RangeIndependentMetric(like.width(), like.height(), viewing, workers)
                : null;
    }

    /** How many frames to work on at once: one for each thread, as far as memory allows. */
    static int framesAtOnce(Set<Metric> metrics, long pixels, int threads, long heapBytes) {
        int models = metrics.containsAll(Set.of(Metric.VDP, Metric.DRI)) ? 2 : 1;
        long fitting = (long) (HEAP_SHARE * heapBytes) / (models * BYTES_PER_PIXEL * pixels);
        return (int) Math.max(Math.min(fitting, Math.min(threads, MOST_AT_ONCE)), 1);
    }

    Maps predict(FramePair.Planes nits) {
        return new Maps(
                vdp == null ? null : vdp.predict(nits.reference(), nits.test()),
                dri == null ? null : dri.predict(nits.reference(), nits.test()));
    }
}
