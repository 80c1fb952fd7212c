package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;

/** A file that the user names for its sound alone. */
public final class SoundFile {
    private SoundFile() {}

    /**
     * When the sound starts, on the file's own clock.
     *
     * @throws InvalidMediaException if the file has no sound that can be carried
     */
    public static Duration start(Path file) throws IOException {
        try (Container source = AudioCarrier.openSource(file)) {
            source.probeStreams();
            List<AVStream> tracks = AudioCarrier.tracksOf(source);
            if (tracks.isEmpty()) {
                throw new InvalidMediaException(source.name(), "it has no sound track; expected a file with sound");
            }
            // What lies before zero is an encoder's priming. An unknown start is negative too.
            AVStream first = tracks.get(0);
            return Ticks.toDuration(Math.max(first.start_time(), 0), Ffmpeg.rational(first.time_base(), Rational.ONE));
        }
    }

    /** Whether a file has sound that can be carried. */
    public static boolean hasSound(Path file) throws IOException {
        try (Container source = AudioCarrier.openSource(file)) {
            source.probeStreams();
            return !AudioCarrier.tracksOf(source).isEmpty();
        }
    }
}
