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
import org.duolux.media.internal.video.Level;
import org.duolux.media.internal.video.ParameterSets;
import org.duolux.media.internal.video.UnitSizes;

/** Puts right, in a finished file, what its header says of the video and could not be known before the pictures. */
final class VideoHeader {
    /** The video is the first track, and its description comes before its tables. */
    private static final int HEAD_BYTES = 1 << 20;

    private final VideoCodec codec;
    private final Framing framing;
    private final ParameterSets sets;
    private final UnitSizes units;
    private boolean setsInSamples;

    /** @param units those that will have been written by the end */
    VideoHeader(VideoCodec codec, byte[] configuration, UnitSizes units) {
        this.codec = codec;
        this.framing = Framing.of(codec, configuration);
        this.sets = new ParameterSets(codec, configuration);
        this.units = units;
    }

    Framing framing() {
        return framing;
    }

    /** Takes the next access unit. */
    void see(ByteBuf accessUnit, boolean key) {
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
            OptionalInt level = level(written, seconds);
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

    /**
     * The lowest level, from the stated one up, that allows the mean rate and whose buffer the peaks do not empty. An
     * encoder chooses the level before it knows the rate, and knows nothing of the HDR data.
     */
    private OptionalInt level(ParameterSets stated, double seconds) {
        return Level.of(codec, stated.profile()).stream()
                .filter(level -> level.code() >= stated.level()
                        && units.bits() / seconds <= level.buffer().bitsPerSecond()
                        && level.buffer().follow(units, 1).emptyAt().isEmpty())
                .mapToInt(Level::code)
                .findFirst();
    }
}
