package org.duolux.encoder.internal.base;

import java.time.Duration;
import org.duolux.encoder.EncoderSettings;
import org.duolux.media.internal.video.Timeline;
import org.jspecify.annotations.Nullable;

/** Says which pictures must be keyframes. The video encoder adds those that the interval needs. */
final class Keyframes {
    private final boolean onlyKeyframes;
    private final @Nullable Duration segment;
    private final Timeline timeline;
    private final Duration lead;
    private long lastSegment = -1;

    /** @param lead how long before the first picture the grid of segments starts */
    Keyframes(EncoderSettings settings, Timeline timeline, Duration lead) {
        this.onlyKeyframes = settings.keyframeInterval() == 1;
        this.segment = settings.segment().orElse(null);
        this.timeline = timeline;
        this.lead = lead;
    }

    /** Takes each picture in display order. */
    boolean startsWith(long index, boolean cut) {
        if (onlyKeyframes || segment == null) {
            return onlyKeyframes || cut;
        }
        long before = lastSegment;
        lastSegment = timeline.shownAt(index, lead).dividedBy(segment);
        return lastSegment != before;
    }
}
