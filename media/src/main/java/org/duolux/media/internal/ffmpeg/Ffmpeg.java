package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.VideoCodec;
import org.jspecify.annotations.Nullable;

/** Loads the libraries, and converts their errors and small values. */
final class Ffmpeg {
    private static final int MESSAGE_BYTES = 256;

    private Ffmpeg() {}

    /** Every way into this package starts here. */
    static void load() throws IOException {
        try {
            // Our own errors say more, and a library must not write to its host's standard error.
            avutil.av_log_set_level(isLogged() ? avutil.AV_LOG_VERBOSE : avutil.AV_LOG_QUIET);
        } catch (LinkageError e) {
            throw new IOException("the FFmpeg libraries for this platform cannot be loaded: " + e.getMessage(), e);
        }
    }

    static boolean isLogged() {
        return Boolean.getBoolean("duolux.ffmpeg.log");
    }

    /** Passes on a result that is not an error. */
    static int check(int result, String action) throws IOException {
        if (result < 0) {
            throw new IOException(action + ": " + describe(result));
        }
        return result;
    }

    static String describe(int error) {
        byte[] text = new byte[MESSAGE_BYTES];
        avutil.av_strerror(error, text, text.length);
        return new String(text, StandardCharsets.UTF_8).trim();
    }

    /** Whether a codec has nothing more to give, for now or for good. */
    static boolean isDry(int result) {
        return result == avutil.AVERROR_EAGAIN() || result == avutil.AVERROR_EOF;
    }

    static Rational rational(AVRational value, Rational otherwise) {
        return value.num() > 0 && value.den() > 0 ? new Rational(value.num(), value.den()) : otherwise;
    }

    static AVRational rational(Rational value) {
        return avutil.av_make_q(value.numerator(), value.denominator());
    }

    static byte[] bytes(@Nullable BytePointer data, int size) {
        byte[] bytes = new byte[data == null ? 0 : size];
        if (data != null) {
            data.get(bytes);
        }
        return bytes;
    }

    /** A copy with the padding that FFmpeg asks of extradata. The structure that is given it frees it. */
    static BytePointer padded(byte[] bytes) {
        return new BytePointer(avutil.av_mallocz((long) bytes.length + avcodec.AV_INPUT_BUFFER_PADDING_SIZE))
                .put(bytes);
    }

    static void fill(AVPacket packet, byte[] data) throws IOException {
        avcodec.av_packet_unref(packet);
        check(avcodec.av_new_packet(packet, data.length), "cannot allocate a packet");
        packet.data().put(data);
    }

    /** Our names for the codecs are FFmpeg's. */
    static int codecId(VideoCodec codec) {
        return avcodec.avcodec_descriptor_get_by_name(codec.name().toLowerCase(Locale.ROOT))
                .id();
    }
}
