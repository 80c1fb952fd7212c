package org.duolux.media.internal.input;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.duolux.format.Limits;
import org.duolux.media.internal.ffmpeg.FfmpegVideoInput;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.duolux.media.internal.y4m.Y4mReader;

/** Opens a Y4M file, or any video that FFmpeg decodes. */
public final class Videos {
    private Videos() {}

    public static VideoInput open(Path file, int threads, Limits limits) throws IOException {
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

    /** The same, at a position as near to {@code frame} as can be reached quickly, and not past it. */
    public static VideoInput openNear(Path file, long frame, int threads, Limits limits) throws IOException {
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

    public static VideoProperties describe(Path file, Limits limits) throws IOException {
        try (VideoInput video = open(file, 1, limits)) {
            return video.properties();
        }
    }
}
