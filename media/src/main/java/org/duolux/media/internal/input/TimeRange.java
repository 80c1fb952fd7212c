package org.duolux.media.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.TimePosition;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.ffmpeg.FrameTimes;
import org.jspecify.annotations.Nullable;

/** Turns the times of {@code --start} and {@code --end} into the numbers of frames. */
final class TimeRange {
    /** A time that is typed to the microsecond may miss its frame's start by this part of a frame. */
    private static final double SLACK_FRAMES = 1e-3;

    private final String name;
    private final Rational rate;
    private final @Nullable Path video;
    private final InputOptions options;

    /** @param video the file whose own times rule, if any does; otherwise the rate is constant */
    TimeRange(String name, Rational rate, @Nullable Path video, InputOptions options) {
        this.name = name;
        this.rate = rate;
        this.video = video;
        this.options = options;
    }

    /**
     * The options with frames in place of their times.
     *
     * @param total how many frames the input has, where that is known
     */
    InputOptions resolve(OptionalLong total) throws IOException {
        TimePosition start = options.selection().start();
        TimePosition end = options.selection().end();
        long frames = total.orElse(FrameRange.END);
        long first = start == null ? options.frames().first() : countBefore(start, true) - 1;
        long last = end == null ? options.frames().last() : countBefore(end, false) - 1;
        if (start != null && first >= frames) {
            throw new InvalidMediaException(name, "it ends before " + start + ", after " + frames + " frames");
        }
        if (first > last) {
            throw new UsageException((start == null ? "--frames starts with" : "--start " + start + " is") + " frame "
                    + first + ", which is "
                    + (end == null ? "after the last of --frames, " + last : "not before --end " + end));
        }
        if (end != null && last >= frames) {
            options.notices().accept(name + ": it ends before --end " + end + ", after " + frames + " frames");
            last = FrameRange.END;
        }
        return options.withFrames(new FrameRange(first, last))
                .withSelection(options.selection().untimed());
    }

    private long countBefore(TimePosition position, boolean inclusive) throws IOException {
        if (position instanceof TimePosition.Timecode code) {
            return frameLabelled(code) + (inclusive ? 1 : 0);
        }
        Duration time = ((TimePosition.Elapsed) position).time();
        OptionalLong listed = video == null ? OptionalLong.empty() : FrameTimes.countBefore(video, time, inclusive);
        double frames = (time.getSeconds() + time.getNano() / 1e9) * rate.doubleValue();
        return listed.orElse(
                (long) (inclusive ? Math.floor(frames + SLACK_FRAMES) + 1 : Math.ceil(frames - SLACK_FRAMES)));
    }

    private long frameLabelled(TimePosition.Timecode code) throws IOException {
        String own = video == null ? null : FrameTimes.timecode(video).orElse(null);
        if (own != null && TimePosition.parse(own) instanceof TimePosition.Timecode first) {
            long frame = code.dropping(code.dropFrame() || first.dropFrame()).frameAt(rate) - first.frameAt(rate);
            if (frame >= 0) {
                return frame;
            }
            options.notices()
                    .accept(name + ": its timecode starts at " + own + ", so " + code
                            + " is counted from its first frame");
        }
        return code.frameAt(rate);
    }
}
