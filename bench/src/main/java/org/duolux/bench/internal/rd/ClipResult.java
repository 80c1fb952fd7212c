package org.duolux.bench.internal.rd;

import java.util.List;
import java.util.stream.Stream;
import org.duolux.media.internal.MasterInfo;

/**
 * All that was measured on one clip.
 *
 * @param settings every curve that is not an anchor. One that failed has fewer points, or none
 * @param samples for each codec that was run, one point with its pictures, all at about the same rate
 */
public record ClipResult(
        String name,
        MasterInfo info,
        Digests digests,
        List<Series> settings,
        List<Series> anchors,
        List<Measurement> samples) {
    /** The settings' series, then the anchors'. */
    public List<Series> series() {
        return Stream.concat(settings.stream(), anchors.stream()).toList();
    }

    public long frames() {
        return digests.frames();
    }

    public double kilobitsPerSecond(long bytes) {
        return 8e-3 * bytes * info.frameRate().doubleValue() / frames();
    }
}
