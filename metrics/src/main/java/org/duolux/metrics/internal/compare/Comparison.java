package org.duolux.metrics.internal.compare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.MasterInfo;
import org.duolux.metrics.internal.clip.ClipMeter;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.clip.Summary;
import org.duolux.metrics.internal.vdp.ProbabilityMap;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/**
 * The outcome of comparing two clips.
 *
 * @param frames each frame's own scores
 * @param worstMap the HDR-VDP map of the worst frame, if HDR-VDP was measured
 */
public record Comparison(
        MasterInfo reference,
        MasterInfo test,
        ViewingConditions viewing,
        Summary summary,
        List<Map<Figure, Double>> frames,
        Optional<ProbabilityMap> worstMap) {
    /** Reads the pair to its end, and calls {@code frameDone} after each frame. */
    public static Comparison of(
            ClipPair clips, Set<Metric> metrics, ViewingConditions viewing, Workers workers, Runnable frameDone)
            throws IOException {
        var meter = new ClipMeter(metrics, viewing, clips.reference().frameRate(), workers);
        List<Map<Figure, Double>> frames = new ArrayList<>();
        clips.forEachFrame((reference, test) -> {
            frames.add(meter.add(reference, test));
            frameDone.run();
        });
        return new Comparison(clips.reference(), clips.test(), viewing, meter.summary(), frames, meter.worstMap());
    }
}
