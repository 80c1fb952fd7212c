package org.duolux.media.internal.ffmpeg;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.decoder.internal.engine.SoundFormat;
import org.duolux.decoder.internal.engine.SoundUnit;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/** The sound streams of a container, and the packets of theirs that reading the video has passed. */
final class SoundStreams {
    private final List<AVStream> streams;
    private final List<SoundFormat> formats;
    private final Consumer<SoundUnit> sink;
    private final List<SoundUnit> passed = new ArrayList<>();

    /** @param sink null to skip the sound */
    SoundStreams(Container container, VideoStream video, @Nullable Consumer<SoundUnit> sink) {
        this.streams = sink == null ? List.of() : container.streams(avutil.AVMEDIA_TYPE_AUDIO);
        this.formats = streams.stream().map(SoundStreams::describe).toList();
        this.sink = sink == null ? unit -> {} : sink;
        video.alsoRead(streams, this::take);
    }

    private static SoundFormat describe(AVStream stream) {
        AVCodecParameters codec = stream.codecpar();
        var language = avutil.av_dict_get(stream.metadata(), "language", null, 0);
        return new SoundFormat(
                avcodec.avcodec_get_name(codec.codec_id()).getString(),
                codec.sample_rate(),
                codec.ch_layout().nb_channels(),
                Ffmpeg.bytes(codec.extradata(), codec.extradata_size()),
                language == null ? SoundFormat.NO_LANGUAGE : language.value().getString());
    }

    List<SoundFormat> formats() {
        return formats;
    }

    /** A packet with no time is the tail of one that a seek or a cut has split, and cannot be played. */
    private void take(AVPacket packet) {
        for (int track = 0; track < streams.size(); track++) {
            AVStream stream = streams.get(track);
            if (stream.index() == packet.stream_index() && packet.pts() != avutil.AV_NOPTS_VALUE) {
                Rational timeBase = Ffmpeg.rational(stream.time_base(), Rational.ONE);
                passed.add(new SoundUnit(
                        track,
                        Ticks.toDuration(packet.pts(), timeBase),
                        Ticks.toDuration(packet.duration(), timeBase),
                        Ffmpeg.bytes(packet.data(), packet.size())));
            }
        }
    }

    /** Hands on what has been passed. */
    void deliver() {
        passed.forEach(sink);
        forget();
    }

    /** Drops it, after reading that was only a search. */
    void forget() {
        passed.clear();
    }
}
