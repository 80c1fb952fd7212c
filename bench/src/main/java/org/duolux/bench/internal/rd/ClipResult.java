package org.duolux.bench.internal.rd;

import java.util.List;
import java.util.stream.Stream;
import org.duolux.media.internal.MasterInfo;

/**
 * All that was measured on one clip.
 *
 * @param maps for each codec, the HDR-VDP map of one frame, all at about the same rate
 */
public record ClipResult(
        String name, MasterInfo info, long frames, List<Series> settings, List<Series> anchors, List<SampleMap> maps) {
    /** A painted HDR-VDP map, and the percentage of its pixels at a probability of 0.75 or more. */
    public record SampleMap(String codec, RatePoint point, long frame, double percentVisible, byte[] png) {}

    /** The settings' series, then the anchors'. */
    public List<Series> series() {
        return Stream.concat(settings.stream(), anchors.stream()).toList();
    }

    public double kilobitsPerSecond(long bytes) {
        return 8e-3 * bytes * info.frameRate().doubleValue() / frames;
    }
}
