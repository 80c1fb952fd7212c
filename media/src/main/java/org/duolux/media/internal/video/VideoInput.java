package org.duolux.media.internal.video;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.duolux.decoder.internal.engine.StatedLight;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Decoded video, read once from start to end. Every picture has the first one's size and depth. */
public interface VideoInput extends Closeable {
    VideoProperties properties();

    /** That of the first frame. */
    default Scan scan() {
        return Scan.PROGRESSIVE;
    }

    /** The next frame, or null at the end. Its picture is valid until the next call. */
    @Nullable
    Frame read() throws IOException;

    /** As the first frame or the container states it. */
    default StatedLight light() {
        return StatedLight.NONE;
    }

    /** The part of the pictures that the container says to show, if not all. */
    default Optional<Crop> crop() {
        return Optional.empty();
    }

    /** The ICC profile of the first frame, which is empty if it has none. */
    default byte[] profile() {
        return new byte[0];
    }

    /** When the last frame stops being shown, if it is held for longer than usual. Known once it has been read. */
    default Optional<Duration> heldUntil() {
        return Optional.empty();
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

    /** Which rows of the scene a picture holds. */
    enum Scan {
        PROGRESSIVE,
        /** Two fields, of which that of the even rows is the earlier. */
        TOP_FIRST,
        BOTTOM_FIRST,
        /** One field, at half the height, as HEVC codes interlaced video. */
        TOP_FIELD,
        BOTTOM_FIELD
    }

    /** A picture, which has its own colour tags, and when it is shown on the file's own clock. */
    record Frame(YuvPicture picture, Duration time, Scan scan) {
        public Frame(YuvPicture picture, Duration time) {
            this(picture, time, Scan.PROGRESSIVE);
        }
    }
}
