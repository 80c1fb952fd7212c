package org.duolux.media.internal.video;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Decoded video, read once from start to end. Every picture has the first one's size and depth. */
public interface VideoInput extends Closeable {
    VideoProperties properties();

    /** The next frame, or null at the end. Its picture is valid until the next call. */
    @Nullable
    Frame read() throws IOException;

    /** The brightest pixel and then the mastering display's peak in cd/m², as the first frame states them or else 0. */
    default double[] statedPeaks() {
        return new double[0];
    }

    /** The number of the frame that is read next, from 0. */
    long position();

    /**
     * Passes over as many of the frames before {@code frame} as can be done quickly, which may be none. Nothing may
     * have been read.
     *
     * @param file the one that this input reads
     * @return false if the attempt failed, and left the input unfit to read
     */
    boolean skipTowards(Path file, long frame) throws IOException;

    /** A picture and when it is shown, on the file's own clock. */
    record Frame(YuvPicture picture, Duration time) {}
}
