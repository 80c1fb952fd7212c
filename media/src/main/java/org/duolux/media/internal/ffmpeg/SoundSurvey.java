package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/** What a reading of a sound track shows, which its header does not: whether it is empty, has holes or changes. */
final class SoundSurvey {
    /** Sound from this long before the first frame is kept, behind an edit list, for its decoder to settle. */
    static final Duration PRE_ROLL = Duration.ofMillis(100);

    /** A player that goes by the samples and not by their times would be out of step by a hole's length. */
    private static final Duration SHORTEST_HOLE = Duration.ofMillis(80);

    byte @Nullable [] firstPacket;
    boolean hasHole;
    boolean changes;
    ChannelPlan.Layout widest;
    int sampleRate;

    private Duration end = Duration.ZERO;
    private boolean decoded;

    private SoundSurvey(AVCodecParameters track) {
        this.widest = ChannelPlan.Layout.of(track.ch_layout());
        this.sampleRate = track.sample_rate();
    }

    /** One for each track. What an MP4 file holds, another can hold, so only the start of such a file is read. */
    static List<SoundSurvey> of(List<Companions.Part> parts) throws IOException {
        List<@Nullable CodecSession> decoders = new ArrayList<>();
        try (var reader = new PartReader(parts, avutil.AVMEDIA_TYPE_AUDIO)) {
            List<SoundSurvey> surveys = reader.tracks().stream()
                    .map(track -> new SoundSurvey(track.codecpar()))
                    .toList();
            boolean whole =
                    !reader.container().isIndexed() && !reader.tracks().stream().allMatch(SoundSurvey::isPcm);
            for (AVStream track : reader.tracks()) {
                decoders.add(
                        whole && describesItself(track)
                                ? SoundConverter.decoderFor(reader.container().name(), track)
                                : null);
            }
            for (PartReader.Timed next = reader.read(); next != null; next = reader.read()) {
                if (next.end().plus(PRE_ROLL).compareTo(Duration.ZERO) > 0) {
                    surveys.get(next.track()).see(next, decoders.get(next.track()));
                    if (!whole && surveys.stream().allMatch(survey -> survey.firstPacket != null)) {
                        break;
                    }
                }
            }
            return surveys;
        } finally {
            decoders.stream().filter(Objects::nonNull).forEach(CodecSession::close);
        }
    }

    private static boolean isPcm(AVStream track) {
        return Ffmpeg.codecName(track).startsWith("pcm_");
    }

    /** With no configuration in the header, each packet says its own rate and channels. */
    private static boolean describesItself(AVStream track) {
        AVCodecParameters codec = track.codecpar();
        return codec.extradata_size() == 0 && !isPcm(track) && avcodec.avcodec_find_decoder(codec.codec_id()) != null;
    }

    private void see(PartReader.Timed next, @Nullable CodecSession decoder) {
        AVPacket packet = next.packet();
        if (firstPacket == null) {
            firstPacket = Ffmpeg.bytes(packet.data(), packet.size());
        } else {
            hasHole |= !next.length().isZero() && next.time().minus(end).compareTo(SHORTEST_HOLE) > 0;
        }
        end = next.end();
        if (decoder != null) {
            avcodec.avcodec_send_packet(decoder.context, packet);
            while (avcodec.avcodec_receive_frame(decoder.context, decoder.frame) >= 0) {
                see(ChannelPlan.Layout.of(decoder.frame.ch_layout()), decoder.frame.sample_rate());
            }
        }
    }

    private void see(ChannelPlan.Layout layout, int rate) {
        changes |= decoded && (rate != sampleRate || !layout.equals(widest));
        widest = !decoded || layout.channels().size() > widest.channels().size() ? layout : widest;
        sampleRate = decoded ? Math.max(sampleRate, rate) : rate;
        decoded = true;
    }
}
