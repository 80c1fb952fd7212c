package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.FloatPointer;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/** Codes some of a sound track's channels as one AAC track of a movie. */
final class AacTrack implements Closeable {
    private static final int BITS_PER_SECOND_PER_CHANNEL = 128_000;

    private final Muxer movie;
    private final List<Integer> sources;
    private final CodecSession encoder;
    private final int stream;
    private final float[][] waiting;
    private int filled;
    private long time;

    AacTrack(AVStream output, ChannelPlan.Track plan, int rate, Muxer movie) throws IOException {
        this.movie = movie;
        this.sources = plan.sources();
        this.stream = output.index();
        this.encoder =
                CodecSession.open(avcodec.avcodec_find_encoder(avcodec.AV_CODEC_ID_AAC), "AAC encoder", context -> {
                    avutil.av_channel_layout_from_mask(
                            context.ch_layout(), plan.layout().mask());
                    context.sample_fmt(avutil.AV_SAMPLE_FMT_FLTP)
                            .sample_rate(rate)
                            .time_base(avutil.av_make_q(1, rate));
                    context.bit_rate((long) sources.size() * BITS_PER_SECOND_PER_CHANNEL)
                            .flags(context.flags() | avcodec.AV_CODEC_FLAG_GLOBAL_HEADER);
                });
        this.waiting = new float[sources.size()][encoder.context.frame_size()];
        avcodec.avcodec_parameters_from_context(output.codecpar(), encoder.context);
        output.time_base(encoder.context.time_base());
    }

    /** Takes so many samples of all the input's channels, which start at this sample of the movie. */
    void add(float[][] channels, int count, long start) throws IOException {
        for (int done = 0; done < count; ) {
            int step = Math.min(count - done, waiting[0].length - filled);
            time = filled == 0 ? start + done : time;
            for (int i = 0; i < waiting.length; i++) {
                if (sources.get(i) != ChannelPlan.SILENT) {
                    System.arraycopy(channels[sources.get(i)], done, waiting[i], filled, step);
                }
            }
            done += step;
            filled += step;
            if (filled == waiting[0].length) {
                sendWaiting();
            }
        }
    }

    void finish() throws IOException {
        if (filled > 0) {
            sendWaiting();
        }
        encode(null);
    }

    private void sendWaiting() throws IOException {
        AVFrame frame = encoder.frame;
        avutil.av_frame_unref(frame);
        avutil.av_channel_layout_copy(frame.ch_layout(), encoder.context.ch_layout());
        frame.format(avutil.AV_SAMPLE_FMT_FLTP)
                .sample_rate(encoder.context.sample_rate())
                .nb_samples(filled)
                .pts(time);
        movie.check(avutil.av_frame_get_buffer(frame, 0));
        for (int i = 0; i < waiting.length; i++) {
            new FloatPointer(frame.extended_data(i)).put(waiting[i], 0, filled);
        }
        filled = 0;
        encode(frame);
    }

    private void encode(@Nullable AVFrame frame) throws IOException {
        movie.check(avcodec.avcodec_send_frame(encoder.context, frame));
        for (int result = avcodec.avcodec_receive_packet(encoder.context, encoder.packet);
                !Ffmpeg.isDry(result);
                result = avcodec.avcodec_receive_packet(encoder.context, encoder.packet)) {
            movie.check(result);
            movie.write(encoder.packet.stream_index(stream), new Rational(1, encoder.context.sample_rate()));
        }
    }

    @Override
    public void close() {
        encoder.close();
    }
}
