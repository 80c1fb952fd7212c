package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import org.bytedeco.ffmpeg.avcodec.AVBSFContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;

/** Copies a sound track's packets. */
final class SoundCopier implements SoundRoute {
    /** Matroska's clock, on which a packet may seem to start this far from the end of the one before. */
    private static final Duration ROUNDING = Duration.ofNanos(1_100_000);

    private final String name;
    private final Muxer movie;
    private final AVStream output;
    private final Rational timeBase;
    private final boolean rounded;
    private final AVBSFContext adts = new AVBSFContext(null);
    private long end = Long.MIN_VALUE;

    SoundCopier(String name, AVStream input, SoundSurvey survey, Muxer movie) throws IOException {
        this.name = name;
        this.movie = movie;
        this.output = movie.addTrackLike(input);
        this.timeBase = new Rational(1, survey.sampleRate);
        this.rounded = Ffmpeg.timeBase(input).doubleValue() > timeBase.doubleValue();
        movie.check(avcodec.avcodec_parameters_copy(output.codecpar(), input.codecpar()));
        output.codecpar().codec_tag(0).sample_rate(survey.sampleRate);
        byte[] first = Objects.requireNonNull(survey.firstPacket);
        if (input.codecpar().codec_id() == avcodec.AV_CODEC_ID_AAC
                && input.codecpar().extradata_size() == 0) {
            startUnwrapping(input, first);
        }
    }

    /** AAC in a broadcast has a header on each packet, from which a movie's track gets its configuration. */
    private void startUnwrapping(AVStream input, byte[] first) throws IOException {
        AVPacket packet = avcodec.av_packet_alloc();
        try {
            movie.check(avcodec.av_bsf_alloc(avcodec.av_bsf_get_by_name("aac_adtstoasc"), adts));
            movie.check(avcodec.avcodec_parameters_copy(adts.par_in(), input.codecpar()));
            movie.check(avcodec.av_bsf_init(adts));
            Ffmpeg.fill(packet, first);
            unwrap(packet);
            byte[] configuration = Ffmpeg.sideData(packet, avcodec.AV_PKT_DATA_NEW_EXTRADATA);
            output.codecpar().extradata(Ffmpeg.padded(configuration)).extradata_size(configuration.length);
        } catch (IOException e) {
            close();
            throw e;
        } finally {
            avcodec.av_packet_free(packet);
        }
    }

    private void unwrap(AVPacket packet) throws InvalidMediaException {
        int result = avcodec.av_bsf_send_packet(adts, packet);
        result = result < 0 ? result : avcodec.av_bsf_receive_packet(adts, packet);
        if (result < 0) {
            throw new InvalidMediaException(name, "its sound is damaged: " + Ffmpeg.describe(result));
        }
    }

    @Override
    public void accept(PartReader.Timed next) throws IOException {
        AVPacket packet = next.packet();
        if (Ffmpeg.sideData(packet, avcodec.AV_PKT_DATA_NEW_EXTRADATA).length > 0) {
            throw new InvalidMediaException(
                    name, "its sound has several sample descriptions; give other sound as --audio");
        }
        long time = Ticks.of(next.time(), timeBase);
        long length = Ticks.of(next.length(), timeBase);
        if (rounded) {
            long slack = Ticks.of(ROUNDING, timeBase);
            int samples = avcodec.av_get_audio_frame_duration2(output.codecpar(), packet.size());
            length = samples > 0 && Math.abs(samples - length) <= slack ? samples : length;
            time = end != Long.MIN_VALUE && Math.abs(time - end) <= slack ? end : time;
        }
        // Where two sources overlap, the later one's packets are of sound that has been heard.
        if (end == Long.MIN_VALUE || time + length / 2 >= end) {
            end = time + Math.max(length, 1);
            if (!adts.isNull()) {
                unwrap(packet);
            }
            packet.stream_index(output.index())
                    .pts(time)
                    .dts(time)
                    .duration(length)
                    .pos(-1);
            movie.write(packet.flags(packet.flags() & ~avcodec.AV_PKT_FLAG_DISCARD), timeBase);
        }
    }

    @Override
    public void finish() {}

    @Override
    public void close() {
        avcodec.av_bsf_free(adts);
    }
}
