package org.duolux.media.internal.ffmpeg;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalInt;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.media.internal.video.LevelMeter;
import org.duolux.media.internal.video.ParameterSets;

/** Puts right, in a finished file, what its header says of the video and could not be known before the pictures. */
final class VideoHeader {
    /** The video is the first track, and its description comes before its tables. */
    private static final int HEAD_BYTES = 1 << 20;

    private final VideoCodec codec;
    private final Framing framing;
    private final ParameterSets sets;
    private final LevelMeter meter;
    private boolean setsInSamples;

    VideoHeader(VideoCodec codec, byte[] configuration) {
        this.codec = codec;
        this.framing = Framing.of(codec, configuration);
        this.sets = new ParameterSets(codec, configuration);
        this.meter = new LevelMeter(codec);
    }

    Framing framing() {
        return framing;
    }

    /** Takes the next access unit, which is decoded at this time. */
    void see(ByteBuf accessUnit, boolean key, double seconds) {
        meter.add(seconds, accessUnit.readableBytes());
        setsInSamples |= key
                && codec == VideoCodec.HEVC
                && !sets.in(framing, ByteBufUtil.getBytes(accessUnit)).isEmpty();
    }

    /**
     * Raises the level to one that allows the rate, and renames an {@code hvc1} entry whose samples hold parameter
     * sets, which only {@code hev1} may have (ISO/IEC 14496-15, 8.4.1).
     *
     * @return false if no level allows the rate
     */
    boolean correct(Path file, double seconds) throws IOException {
        try (var movie = new RandomAccessFile(file.toFile(), "rw")) {
            byte[] head = new byte[(int) Math.min(movie.length(), HEAD_BYTES)];
            movie.readFully(head);
            int start = sets.recordIn(head);
            if (start < 0) {
                return true;
            }
            var written = new ParameterSets(codec, Arrays.copyOfRange(head, start, head.length));
            OptionalInt level = meter.level(written, seconds);
            if (level.isPresent() && level.getAsInt() != written.level()) {
                movie.seek(start);
                movie.write(written.withLevel(level.getAsInt()));
            }
            int entry = new String(head, 0, start, StandardCharsets.ISO_8859_1).lastIndexOf("hvc1\0\0\0\0\0\0");

            if (setsInSamples && entry > 0) {
                movie.seek(entry);
                movie.writeBytes("hev1");
            }
            return level.isPresent();
        }
    }
}
