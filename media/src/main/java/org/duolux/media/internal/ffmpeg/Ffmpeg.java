package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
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

    private static boolean loaded;

    private Ffmpeg() {}

    /** Every way into this package starts here. */
    static synchronized void load() throws IOException {
        try {
            if (!loaded) {
                FfmpegLog.install();
                CLibrary.useDecimalPoints();
                loaded = true;
            }
            FfmpegLog.clear();
        } catch (LinkageError e) {
            throw new IOException("the FFmpeg libraries for this platform cannot be loaded: " + e.getMessage(), e);
        }
    }

    /** Passes on a result that is not an error. */
    static int check(int result, String action) throws IOException {
        if (result < 0) {
            throw new IOException(action + ": " + describe(result));
        }
        FfmpegLog.clear();
        return result;
    }

    /** The reason that FFmpeg has just logged, or else the name of the error. */
    static String describe(int error) {
        byte[] text = new byte[MESSAGE_BYTES];
        avutil.av_strerror(error, text, text.length);
        return FfmpegLog.takeError().orElse(new String(text, StandardCharsets.UTF_8).trim());
    }

    /** The reason that FFmpeg has just logged, if any, to follow our own. */
    static String reason() {
        return FfmpegLog.takeError().map(text -> " (" + text + ")").orElse("");
    }

    static Optional<String> tag(@Nullable AVDictionary tags, String key) {
        return Optional.ofNullable(avutil.av_dict_get(tags, key, null, 0))
                .map(entry -> entry.value().getString(StandardCharsets.UTF_8));
    }

    /** The dictionary, which may be null or move, with one more entry. */
    static AVDictionary withTag(@Nullable AVDictionary tags, String key, String value) {
        var changed = new AVDictionary(tags);
        try (var name = new BytePointer(key, StandardCharsets.UTF_8);
                var text = new BytePointer(value, StandardCharsets.UTF_8)) {
            avutil.av_dict_set(changed, name, text, 0);
        }
        return changed;
    }

    static String codecName(AVStream stream) {
        return avcodec.avcodec_get_name(stream.codecpar().codec_id()).getString();
    }

    static Rational timeBase(AVStream stream) {
        return rational(stream.time_base(), Rational.ONE);
    }

    /** Our own name for a stream's codec, if it can carry a base. */
    static Optional<VideoCodec> knownCodec(AVStream stream) {
        return Stream.of(VideoCodec.values())
                .filter(ours -> codecId(ours) == stream.codecpar().codec_id())
                .findFirst();
    }

    /** A packet's side data of a type, which is empty if it has none. */
    static byte[] sideData(AVPacket packet, int type) {
        AVPacketSideData data = packet.side_data_elems() == 0
                ? null
                : avcodec.av_packet_side_data_get(packet.side_data(), packet.side_data_elems(), type);
        return data == null ? new byte[0] : bytes(data.data(), (int) data.size());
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
