package org.duolux.media.internal.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.duolux.format.Limits;
import org.duolux.format.Rational;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.ffmpeg.SoundFile;
import org.jspecify.annotations.Nullable;

/**
 * The timing that stills take from the files that go with them. Video has its own.
 *
 * @param frameRate the rate unless the user gives one; null to leave it to the stills
 * @param start the time of the first frame that is read; null to count from the first frame of the sequence
 */
public record StillTiming(
        @Nullable Rational frameRate, @Nullable Duration start) {
    public static final StillTiming NONE = new StillTiming(null, null);

    /** The rate of an SDR grade, and the start of a file of sound, which is refused if it has none. */
    public static StillTiming of(@Nullable Path grade, @Nullable Path sound, Limits limits) throws IOException {
        // A pipe can be read only once.
        Rational rate = grade != null && Files.isRegularFile(grade) && !Masters.areStills(grade.toString())
                ? Videos.describe(grade, InputOptions.within(limits)).frameRate()
                : null;
        return new StillTiming(rate, sound == null ? null : SoundFile.start(sound));
    }

    InputOptions applyTo(InputOptions options) {
        return options.frameRate() != null ? options : options.withFrameRate(frameRate);
    }

    MasterSource applyTo(MasterSource stills) {
        return start == null ? stills : new Shifted(stills, start);
    }

    private static final class Shifted implements MasterSource {
        private final MasterSource source;
        private final Duration start;
        private @Nullable Duration shift;

        Shifted(MasterSource source, Duration start) {
            this.source = source;
            this.start = start;
        }

        @Override
        public MasterInfo info() {
            return source.info();
        }

        @Override
        public @Nullable MasterFrame read() throws IOException {
            MasterFrame frame = source.read();
            if (frame == null) {
                return null;
            }
            shift = shift != null ? shift : start.minus(frame.time());
            return new MasterFrame(frame.picture(), frame.time().plus(shift));
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
