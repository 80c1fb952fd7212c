package org.duolux.media.internal.video;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.duolux.format.Limits;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.media.internal.ffmpeg.FfmpegVideoInput;
import org.duolux.media.internal.y4m.Y4mReader;
import org.jspecify.annotations.Nullable;

/** Decoded video, read once from start to end. Every picture has the first one's size and depth. */
public interface VideoInput extends Closeable {
    VideoProperties properties();

    /** The next frame, or null at the end. Its picture is valid until the next call. */
    @Nullable
    Frame read() throws IOException;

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

    /** Opens a Y4M file, or any video that FFmpeg decodes. */
    static VideoInput open(Path file, int threads, Limits limits) throws IOException {
        SeekableByteChannel channel = Files.newByteChannel(file);
        try {
            if (Y4mReader.recognises(channel)) {
                return new Y4mReader(channel, file.toString(), limits);
            }
            return FfmpegVideoInput.open(channel, file.toString(), threads, limits);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    /** The same, at a {@link #position()} as near to {@code frame} as can be reached quickly, and not past it. */
    static VideoInput openNear(Path file, long frame, int threads, Limits limits) throws IOException {
        VideoInput video = open(file, threads, limits);
        boolean fit = false;
        try {
            fit = frame == 0 || video.skipTowards(file, frame);
        } finally {
            if (!fit) {
                video.close();
            }
        }
        return fit ? video : open(file, threads, limits);
    }
}
