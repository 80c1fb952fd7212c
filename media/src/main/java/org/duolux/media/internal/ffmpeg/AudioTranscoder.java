package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVAudioFifo;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swresample;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/** Converts one sound track to AAC. */
final class AudioTranscoder implements Closeable {
    private static final int BITS_PER_SECOND_PER_CHANNEL = 128_000;
    private static final Set<Integer> KEPT_RATES = Set.of(22_050, 24_000, 32_000, 44_100, 48_000, 88_200, 96_000);
    private static final int OTHER_RATE = 48_000;

    private final String name;
    private final int outputIndex;
    private final Rational inputTimeBase;
    private final Rational outputTimeBase;
    private final AudioCarrier.PacketSink sink;
    private final CodecSession decoder;
    private final CodecSession encoder;
    private final SwrContext resampler = swresample.swr_alloc();
    private final AVAudioFifo fifo;
    private long nextTime = avutil.AV_NOPTS_VALUE;

    AudioTranscoder(String name, AVStream input, AVStream output, AudioCarrier.PacketSink sink) throws IOException {
        AVCodecParameters sound = input.codecpar();
        int channels = sound.ch_layout().nb_channels();
        int rate = KEPT_RATES.contains(sound.sample_rate()) ? sound.sample_rate() : OTHER_RATE;
        this.name = name;
        this.outputIndex = output.index();
        this.inputTimeBase = Ffmpeg.rational(input.time_base(), Rational.ONE);
        this.outputTimeBase = new Rational(1, rate);
        this.sink = sink;
        this.decoder = CodecSession.open(
                avcodec.avcodec_find_decoder(sound.codec_id()), "sound decoder for " + name, context -> {
                    avcodec.avcodec_parameters_to_context(context, sound);
                    context.pkt_timebase(input.time_base());
                });
        try {
            this.encoder = CodecSession.open(
                    avcodec.avcodec_find_encoder(avcodec.AV_CODEC_ID_AAC),
                    "AAC encoder for the " + channels + " channels of " + name,
                    context -> {
                        avutil.av_channel_layout_default(context.ch_layout(), channels);
                        context.sample_fmt(avutil.AV_SAMPLE_FMT_FLTP)
                                .sample_rate(rate)
                                .time_base(Ffmpeg.rational(outputTimeBase));
                        context.bit_rate((long) channels * BITS_PER_SECOND_PER_CHANNEL)
                                .flags(context.flags() | avcodec.AV_CODEC_FLAG_GLOBAL_HEADER);
                    });
        } catch (IOException e) {
            decoder.close();
            throw e;
        }
        this.fifo = avutil.av_audio_fifo_alloc(avutil.AV_SAMPLE_FMT_FLTP, channels, rate);
        avcodec.avcodec_parameters_from_context(output.codecpar(), encoder.context);
        output.time_base(encoder.context.time_base());
    }

    /** Takes a packet whose times are already on the movie's clock. Null ends the input. */
    void accept(@Nullable AVPacket packet) throws IOException {
        check(avcodec.avcodec_send_packet(decoder.context, packet));
        AVFrame frame = decoder.frame;
        for (int result = avcodec.avcodec_receive_frame(decoder.context, frame);
                !Ffmpeg.isDry(result);
                result = avcodec.avcodec_receive_frame(decoder.context, frame)) {
            check(result);
            if (nextTime == avutil.AV_NOPTS_VALUE) {
                nextTime = Ticks.of(Ticks.toDuration(frame.best_effort_timestamp(), inputTimeBase), outputTimeBase);
            }
            if (frame.ch_layout().order() == avutil.AV_CHANNEL_ORDER_UNSPEC) {
                avutil.av_channel_layout_default(
                        frame.ch_layout(), frame.ch_layout().nb_channels());
            }
            resample(frame);
            encodeQueued(encoder.context.frame_size());
        }
    }

    void finish() throws IOException {
        accept(null);
        if (nextTime != avutil.AV_NOPTS_VALUE) {
            resample(null);
        }
        encodeQueued(1);
        encode(null);
    }

    private void resample(@Nullable AVFrame input) throws IOException {
        AVFrame converted = blankFrame();
        check(swresample.swr_convert_frame(resampler, converted, input));
        if (converted.nb_samples() > 0) {
            check(avutil.av_audio_fifo_write(fifo, converted.extended_data(), converted.nb_samples()));
        }
    }

    private void encodeQueued(int fewestSamples) throws IOException {
        while (avutil.av_audio_fifo_size(fifo) >= fewestSamples) {
            int count = Math.min(avutil.av_audio_fifo_size(fifo), encoder.context.frame_size());
            AVFrame frame = blankFrame().nb_samples(count).pts(nextTime);
            check(avutil.av_frame_get_buffer(frame, 0));
            check(avutil.av_audio_fifo_read(fifo, frame.extended_data(), count));
            nextTime += count;
            encode(frame);
        }
    }

    private AVFrame blankFrame() {
        avutil.av_frame_unref(encoder.frame);
        avutil.av_channel_layout_copy(encoder.frame.ch_layout(), encoder.context.ch_layout());
        return encoder.frame.format(avutil.AV_SAMPLE_FMT_FLTP).sample_rate(encoder.context.sample_rate());
    }

    private void encode(@Nullable AVFrame frame) throws IOException {
        check(avcodec.avcodec_send_frame(encoder.context, frame));
        for (int result = avcodec.avcodec_receive_packet(encoder.context, encoder.packet);
                !Ffmpeg.isDry(result);
                result = avcodec.avcodec_receive_packet(encoder.context, encoder.packet)) {
            check(result);
            sink.write(encoder.packet.stream_index(outputIndex), outputTimeBase);
        }
    }

    private void check(int result) throws InvalidMediaException {
        if (result < 0) {
            throw new InvalidMediaException(name, "its sound cannot be converted to AAC: " + Ffmpeg.describe(result));
        }
    }

    @Override
    public void close() {
        avutil.av_audio_fifo_free(fifo);
        swresample.swr_free(resampler);
        encoder.close();
        decoder.close();
    }
}
