package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swresample;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.FloatPointer;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/** Converts a sound track to AAC at one rate and in one layout, with silence in its holes. */
final class SoundConverter implements SoundRoute {
    private static final Set<Integer> KEPT_RATES = Set.of(22_050, 24_000, 32_000, 44_100, 48_000, 88_200, 96_000);
    private static final int OTHER_RATE = 48_000;

    /** Samples that start within a fiftieth of a second of the last ones follow straight on. */
    private static final int SLACK_PER_SECOND = 50;

    private static final int SILENCE_SAMPLES = 4096;
    private static final int NANOS = 1_000_000_000;

    private final String name;
    private final int rate;
    private final ChannelPlan.Layout layout;
    private final CodecSession decoder;
    private final List<AacTrack> tracks = new ArrayList<>();
    private final SwrContext resampler = new SwrContext(null);
    private final AVFrame converted = avutil.av_frame_alloc();
    private List<Object> resampled = List.of();
    private long next = Long.MIN_VALUE;

    SoundConverter(String name, AVStream input, SoundSurvey survey, Muxer movie) throws IOException {
        this.name = name;
        this.rate = KEPT_RATES.contains(survey.sampleRate) ? survey.sampleRate : OTHER_RATE;
        this.layout = survey.widest;
        this.decoder = decoderFor(name, input);
        try {
            for (ChannelPlan.Track plan : ChannelPlan.of(layout)) {
                AVStream output = movie.addTrackLike(input);
                output.disposition(output.disposition() & (tracks.isEmpty() ? -1 : ~avformat.AV_DISPOSITION_DEFAULT));
                tracks.add(new AacTrack(output, plan, rate, movie));
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Its packets' times are to be in nanoseconds. */
    static CodecSession decoderFor(String name, AVStream track) throws IOException {
        return CodecSession.open(
                avcodec.avcodec_find_decoder(track.codecpar().codec_id()), "sound decoder for " + name, context -> {
                    avcodec.avcodec_parameters_to_context(context, track.codecpar());
                    context.pkt_timebase(avutil.av_make_q(1, NANOS));
                });
    }

    @Override
    public void accept(PartReader.Timed timed) throws IOException {
        // The demuxer works out the times of packets that have no place of their own, at a rate that may have changed.
        long nanos = timed.packet().pos() < 0 && next != Long.MIN_VALUE
                ? avutil.AV_NOPTS_VALUE
                : timed.time().toNanos();
        decode(timed.packet().pts(nanos).dts(nanos).duration(timed.length().toNanos()));
    }

    private void decode(@Nullable AVPacket packet) throws IOException {
        check(avcodec.avcodec_send_packet(decoder.context, packet));
        AVFrame frame = decoder.frame;
        for (int result = avcodec.avcodec_receive_frame(decoder.context, frame);
                !Ffmpeg.isDry(result);
                result = avcodec.avcodec_receive_frame(decoder.context, frame)) {
            check(result);
            long start = frame.pts() == avutil.AV_NOPTS_VALUE
                    ? (next == Long.MIN_VALUE ? 0 : next)
                    : Ticks.of(Duration.ofNanos(frame.pts()), new Rational(1, rate));
            next = next == Long.MIN_VALUE ? start : next;
            prepareFor(frame);
            long slack = rate / SLACK_PER_SECOND;
            if (start > next + slack) {
                fillUntil(start);
            }
            resample(frame, start < next - slack ? next - start : 0);
        }
    }

    private void fillUntil(long end) throws IOException {
        float[][] silence = new float[layout.channels().size()][SILENCE_SAMPLES];
        while (next < end) {
            add(silence, (int) Math.min(end - next, SILENCE_SAMPLES));
        }
    }

    /** A frame with the track's own number of channels is not mixed, whatever they are called. */
    private void prepareFor(AVFrame frame) throws IOException {
        ChannelPlan.Layout own = ChannelPlan.Layout.of(frame.ch_layout());
        List<Object> form = List.of(frame.format(), frame.sample_rate(), own);
        if (form.equals(resampled)) {
            return;
        }
        resample(null, 0);
        resampled = form;
        boolean mixed = own.channels().size() != layout.channels().size();
        try (AVChannelLayout from = nativeLayout(own, mixed);
                AVChannelLayout to = nativeLayout(layout, mixed)) {
            swresample.swr_free(resampler);
            check(swresample.swr_alloc_set_opts2(
                    resampler,
                    to,
                    avutil.AV_SAMPLE_FMT_FLTP,
                    rate,
                    from,
                    frame.format(),
                    frame.sample_rate(),
                    0,
                    null));
            check(swresample.swr_init(resampler));
        }
    }

    private static AVChannelLayout nativeLayout(ChannelPlan.Layout layout, boolean byName) {
        var result = new AVChannelLayout();
        if (byName && layout.isLabelled()) {
            avutil.av_channel_layout_from_mask(result, layout.mask());
        } else {
            avutil.av_channel_layout_default(result, layout.channels().size());
        }
        return result;
    }

    /**
     * @param frame null for what the resampler still holds
     * @param skipped how many of the first samples have been heard already
     */
    private void resample(@Nullable AVFrame frame, long skipped) throws IOException {
        if (resampler.isNull()) {
            return;
        }
        int given = frame == null ? 0 : frame.nb_samples();
        avutil.av_frame_unref(converted);
        converted.ch_layout().nb_channels(layout.channels().size());
        converted
                .format(avutil.AV_SAMPLE_FMT_FLTP)
                .nb_samples(Math.max(check(swresample.swr_get_out_samples(resampler, given)), 1));
        check(avutil.av_frame_get_buffer(converted, 0));
        int count = check(swresample.swr_convert(
                resampler,
                converted.extended_data(),
                converted.nb_samples(),
                frame == null ? null : frame.extended_data(),
                given));
        int first = (int) Math.min(skipped, count);
        float[][] channels = new float[layout.channels().size()][count - first];
        for (int i = 0; i < channels.length; i++) {
            new FloatPointer(converted.extended_data(i)).position(first).get(channels[i]);
        }
        add(channels, count - first);
    }

    private void add(float[][] channels, int count) throws IOException {
        for (AacTrack track : tracks) {
            track.add(channels, count, next);
        }
        next += count;
    }

    @Override
    public void finish() throws IOException {
        decode(null);
        resample(null, 0);
        for (AacTrack track : tracks) {
            track.finish();
        }
    }

    private int check(int result) throws InvalidMediaException {
        if (result < 0) {
            throw new InvalidMediaException(name, "its sound cannot be converted to AAC: " + Ffmpeg.describe(result));
        }
        return result;
    }

    @Override
    public void close() {
        swresample.swr_free(resampler);
        avutil.av_frame_free(converted);
        tracks.forEach(AacTrack::close);
        decoder.close();
    }
}
