package org.duolux.jobs.internal.encode;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalLong;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.ffmpeg.SoundFile;
import org.duolux.media.internal.input.Masters;
import org.duolux.media.internal.input.StillTiming;
import org.jspecify.annotations.Nullable;

/**
 * A master that can be opened at any frame, as often as need be.
 *
 * @param input as {@link Masters#open} takes it, and not a pipe
 * @param options their range is that of the whole job
 * @param audio the sound that the user named
 */
record MasterFiles(
        String input,
        InputOptions options,
        StillTiming timing,
        @Nullable Path audio) {
    /** Stills are timed from the first of their sequence, whatever the sound. */
    MasterSource open(FrameRange frames) throws IOException {
        return Masters.open(input, options.withFrames(frames), new StillTiming(timing.frameRate(), null));
    }

    /** What {@link #open} would say of these frames, without seeking through a video to them. */
    MasterInfo describe(FrameRange frames) throws IOException {
        try (MasterSource master = open(isStills() ? frames : FrameRange.ALL)) {
            MasterInfo info = master.info();
            if (isStills() || info.frameCount().isEmpty()) {
                return info;
            }
            long total = info.frameCount().getAsLong();
            frames.checkWithin(info.name(), total);
            return info.with(OptionalLong.of(frames.countWithin(total)), info.origin());
        }
    }

    /** When a frame is shown, on the master's clock. */
    Duration timeOf(long frame) throws IOException {
        try (MasterSource master = open(new FrameRange(frame, frame))) {
            return Objects.requireNonNull(master.read()).time();
        }
    }

    /** The file whose sound goes with the master, if there is any. */
    @Nullable
    Path sound(MasterInfo master) throws IOException {
        Path own = master.origin().inStep();
        return audio == null && own != null && SoundFile.hasSound(own) ? own : audio;
    }

    boolean isStills() {
        return Masters.areStills(input);
    }
}
