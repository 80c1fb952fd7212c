package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.global.avutil;

/** Facts that a report of measurements needs from FFmpeg. */
public final class Inventory {
    private Inventory() {}

    /** That of the bundled build, which also fixes the versions of the encoders in it. */
    public static String ffmpegVersion() throws IOException {
        Ffmpeg.load();
        return avutil.av_version_info().getString();
    }

    /** The bytes of every packet of every track, whatever its codec. The container's own are left out. */
    public static long packetBytes(Path movie) throws IOException {
        try (Container container = Container.open(Files.newByteChannel(movie), movie.toString(), "a movie")) {
            long bytes = 0;
            for (AVPacket packet = container.read(); packet != null; packet = container.read()) {
                bytes += packet.size();
            }
            return bytes;
        }
    }
}
