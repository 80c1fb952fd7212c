package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVSubtitle;
import org.bytedeco.ffmpeg.avcodec.AVSubtitleRect;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.duolux.format.InvalidMediaException;

/** Turns text subtitles into another codec, by way of the ASS events that FFmpeg uses for all of them. */
final class SubtitleConverter implements Closeable {
    /** An event's text comes after its order, layer, style, name, three margins and effect. */
    private static final int FIELDS = 9;

    private static final int LONGEST_CUE_BYTES = 1 << 20;

    private final String name;
    private final CodecSession decoder;
    private final CodecSession encoder;

    /** It describes {@code output} as a track of the codec that FFmpeg's {@code encoderName} writes. */
    SubtitleConverter(String name, AVStream input, String encoderName, AVStream output) throws IOException {
        this.name = name;
        this.decoder = CodecSession.open(
                avcodec.avcodec_find_decoder(input.codecpar().codec_id()), "subtitle decoder for " + name, context -> {
                    avcodec.avcodec_parameters_to_context(context, input.codecpar());
                    context.pkt_timebase(input.time_base());
                });
        try {
            byte[] header = Ffmpeg.bytes(decoder.context.subtitle_header(), decoder.context.subtitle_header_size());
            this.encoder = CodecSession.open(
                    avcodec.avcodec_find_encoder_by_name(encoderName),
                    "subtitle encoder for " + name,
                    context -> context.time_base(avutil.av_make_q(1, 1000))
                            .subtitle_header(Ffmpeg.padded(header))
                            .subtitle_header_size(header.length));
        } catch (IOException e) {
            decoder.close();
            throw e;
        }
        avcodec.avcodec_parameters_from_context(output.codecpar(), encoder.context);
    }

    /** The events of one packet as one, which is empty if it shows nothing. */
    String decode(AVPacket packet) throws InvalidMediaException {
        try (var subtitle = new AVSubtitle()) {
            int[] found = {0};
            int result = avcodec.avcodec_decode_subtitle2(decoder.context, subtitle, found, packet);
            if (result < 0) {
                throw new InvalidMediaException(name, "its subtitles cannot be read: " + Ffmpeg.describe(result));
            }
            String events = IntStream.range(0, found[0] == 0 ? 0 : subtitle.num_rects())
                    .mapToObj(i -> subtitle.rects(i).ass().getString(StandardCharsets.ISO_8859_1))
                    .reduce(SubtitleConverter::joined)
                    .orElse("");
            avcodec.avsubtitle_free(subtitle);
            return events;
        }
    }

    /** One event, in the first's style, with the second's text on a line below. */
    static String joined(String first, String second) {
        String[] fields = second.split(",", FIELDS);
        return first + "\\N" + fields[fields.length - 1];
    }

    byte[] encode(String event) throws IOException {
        try (var subtitle = new AVSubtitle();
                var rectangle = new AVSubtitleRect();
                var text = new BytePointer(event, StandardCharsets.ISO_8859_1);
                var list = new PointerPointer<AVSubtitleRect>(1);
                var out = new BytePointer(LONGEST_CUE_BYTES)) {
            rectangle.type(avcodec.SUBTITLE_ASS).ass(text);
            subtitle.format((short) 1).num_rects(1).rects(list.put(0, rectangle));
            return Ffmpeg.bytes(
                    out,
                    Ffmpeg.check(
                            avcodec.avcodec_encode_subtitle(encoder.context, out, LONGEST_CUE_BYTES, subtitle),
                            name + ": its subtitles cannot be converted"));
        }
    }

    @Override
    public void close() {
        encoder.close();
        decoder.close();
    }
}
