package org.duolux.conformance.reference;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_H264;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/** What the specification leaves to others: the container and the video codecs, by FFmpeg's libraries. */
final class Libav {
    /** Access units in decoding order, and pictures in output order under the index of their access unit. */
    record Base(Codec codec, List<byte[]> accessUnits, Map<Integer, Picture> pictures) {}

    enum Codec {
        H264,
        HEVC,
        AV1
    }

    private Libav() {}

    static Base open(Path file) {
        avutil.av_log_set_level(avutil.AV_LOG_QUIET);
        AVFormatContext format = new AVFormatContext(null);
        check(avformat.avformat_open_input(format, file.toString(), null, null));
        AVPacket packet = avcodec.av_packet_alloc();
        try {
            List<byte[]> units = new ArrayList<>();
            while (avformat.av_read_frame(format, packet) >= 0) {
                byte[] bytes = new byte[packet.size()];
                packet.data().get(bytes);
                if (packet.stream_index() == 0) {
                    units.add(bytes);
                }
                avcodec.av_packet_unref(packet);
            }
            AVCodecParameters parameters = format.streams(0).codecpar();
            return new Base(
                    Codec.valueOf(avcodec.avcodec_get_name(parameters.codec_id())
                            .getString()
                            .toUpperCase(Locale.ROOT)),
                    units,
                    decode(units, parameters));
        } finally {
            avcodec.av_packet_free(packet);
            avformat.avformat_close_input(format);
        }
    }

    /** Without parameters the units are H.264 in Annex B form. A unit that cannot be decoded gives no picture. */
    static Map<Integer, Picture> decode(List<byte[]> units, @Nullable AVCodecParameters parameters) {
        int id = parameters == null ? AV_CODEC_ID_H264 : parameters.codec_id();
        AVCodecContext codec = avcodec.avcodec_alloc_context3(avcodec.avcodec_find_decoder(id));
        AVPacket packet = avcodec.av_packet_alloc();
        AVFrame frame = avutil.av_frame_alloc();
        try {
            if (parameters != null) {
                check(avcodec.avcodec_parameters_to_context(codec, parameters));
            }
            check(avcodec.avcodec_open2(codec, null, (AVDictionary) null));
            Map<Integer, Picture> pictures = new LinkedHashMap<>();
            for (int i = 0; i <= units.size(); i++) {
                if (i < units.size()) {
                    check(avcodec.av_new_packet(packet, units.get(i).length));
                    packet.data().put(units.get(i));
                    packet.pts(i);
                }
                avcodec.avcodec_send_packet(codec, i < units.size() ? packet : null);
                avcodec.av_packet_unref(packet);
                while (avcodec.avcodec_receive_frame(codec, frame) >= 0) {
                    pictures.put((int) frame.pts(), picture(frame));
                }
            }
            return pictures;
        } finally {
            avutil.av_frame_free(frame);
            avcodec.av_packet_free(packet);
            avcodec.avcodec_free_context(codec);
        }
    }

    private static Picture picture(AVFrame frame) {
        AVPixFmtDescriptor layout = avutil.av_pix_fmt_desc_get(frame.format());
        int depth = layout.comp(0).depth();
        List<Grid> planes = new ArrayList<>();
        for (int plane = 0; plane < layout.nb_components(); plane++) {
            int width = plane == 0 ? frame.width() : -(-frame.width() >> layout.log2_chroma_w());
            int height = plane == 0 ? frame.height() : -(-frame.height() >> layout.log2_chroma_h());
            int stride = frame.linesize(plane);
            byte[] bytes = new byte[stride * (height - 1) + (depth > 8 ? 2 : 1) * width];
            frame.data(plane).get(bytes);
            planes.add(Grid.of(
                    width,
                    height,
                    (x, y) -> depth == 8
                            ? bytes[y * stride + x] & 255
                            : bytes[y * stride + 2 * x] & 255 | (bytes[y * stride + 2 * x + 1] & 255) << 8));
        }
        return new Picture(depth, planes);
    }

    private static void check(int status) {
        if (status < 0) {
            throw new IllegalStateException("FFmpeg failed with status " + status);
        }
    }
}
