package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.InvalidMediaException;

/** A file that the user names for its sound alone. */
public final class SoundFile {
    private SoundFile() {}

    /**
     * When the sound starts, on the file's own clock.
     *
     * @throws InvalidMediaException if the file has no sound that can be carried
     */
    public static Duration start(Path file) throws IOException {
        try (Container source = Container.probed(file, "a file with sound")) {
            AVStream first = firstTrack(source)
                    .orElseThrow(() -> new InvalidMediaException(
                            source.name(), "it has no sound track; expected a file with sound"));
            // What lies before zero is an encoder's priming. An unknown start is negative too.
            return Ticks.toDuration(Math.max(first.start_time(), 0), Ffmpeg.timeBase(first));
        }
    }

    /** Whether a file has sound that can be carried. */
    public static boolean hasSound(Path file) throws IOException {
        try (Container source = Container.probed(file, "a file with sound")) {
            return firstTrack(source).isPresent();
        }
    }

    private static Optional<AVStream> firstTrack(Container source) {
        return source.streams(avutil.AVMEDIA_TYPE_AUDIO).stream()
                .filter(SoundCarrier::canCarry)
                .findFirst();
    }
}
