package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.FloatPointer;

/** Codes silence that can stand among the packets of an AAC track. */
final class AacSilence {
    /** In each packet. */
    static final int SAMPLES = 1024;

    /** The object type, the rate, the channels and the packet's length, in an AudioSpecificConfig. */
    private static final int FORMAT_BYTES = 2;

    /** Of that configuration's second byte. Zero says that the channels are listed later. */
    private static final int CHANNELS_MASK = 0x78;

    private AacSilence() {}

    /** Empty unless the track is of the profile and a layout that FFmpeg's encoder writes. */
    static Optional<byte[]> packetFor(AVCodecParameters track) throws IOException {
        byte[] wanted = Ffmpeg.bytes(track.extradata(), track.extradata_size());
        if (track.codec_id() != avcodec.AV_CODEC_ID_AAC
                || track.profile() != avcodec.AV_PROFILE_AAC_LOW
                || wanted.length < FORMAT_BYTES
                || (wanted[1] & CHANNELS_MASK) == 0) {
            return Optional.empty();
        }
        try (var encoder =
                CodecSession.open(avcodec.avcodec_find_encoder(avcodec.AV_CODEC_ID_AAC), "AAC encoder", context -> {
                    avutil.av_channel_layout_copy(context.ch_layout(), track.ch_layout());
                    context.sample_fmt(avutil.AV_SAMPLE_FMT_FLTP)
                            .sample_rate(track.sample_rate())
                            .flags(avcodec.AV_CODEC_FLAG_GLOBAL_HEADER | avcodec.AV_CODEC_FLAG_BITEXACT);
                })) {
            byte[] own = Ffmpeg.bytes(encoder.context.extradata(), encoder.context.extradata_size());
            return Arrays.equals(own, 0, FORMAT_BYTES, wanted, 0, FORMAT_BYTES)
                    ? Optional.of(encode(encoder))
                    : Optional.empty();
        }
    }

    private static byte[] encode(CodecSession encoder) throws IOException {
        String action = "cannot code silence";
        AVFrame frame = encoder.frame.format(avutil.AV_SAMPLE_FMT_FLTP).nb_samples(SAMPLES);
        avutil.av_channel_layout_copy(frame.ch_layout(), encoder.context.ch_layout());
        Ffmpeg.check(avutil.av_frame_get_buffer(frame, 0), action);
        for (int channel = 0; channel < frame.ch_layout().nb_channels(); channel++) {
            new FloatPointer(frame.extended_data(channel)).put(new float[SAMPLES]);
        }
        Ffmpeg.check(avcodec.avcodec_send_frame(encoder.context, frame), action);
        Ffmpeg.check(avcodec.avcodec_send_frame(encoder.context, null), action);
        Ffmpeg.check(avcodec.avcodec_receive_packet(encoder.context, encoder.packet), action);
        return Ffmpeg.bytes(encoder.packet.data(), encoder.packet.size());
    }
}
