package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/** Carries every sound track of a file into a movie: as it is where MP4 can hold it, else as AAC. */
final class AudioCarrier implements Closeable {
    private static final Set<Integer> FIT_FOR_MP4 = Set.of(
            avcodec.AV_CODEC_ID_AAC,
            avcodec.AV_CODEC_ID_MP3,
            avcodec.AV_CODEC_ID_AC3,
            avcodec.AV_CODEC_ID_EAC3,
            avcodec.AV_CODEC_ID_OPUS,
            avcodec.AV_CODEC_ID_FLAC,
            avcodec.AV_CODEC_ID_ALAC);

    /** Sound from this long before the first frame is kept, behind an edit list, for its decoder to settle. */
    private static final Duration PRE_ROLL = Duration.ofMillis(100);

    /** Sound that outlasts the pictures by less than this is kept whole. A longer remainder belongs to other frames. */
    private static final Duration LONGEST_TAIL = Duration.ofMillis(500);

    private final Container source;
    private final Duration start;
    private final PacketSink sink;
    private final Map<Integer, Route> routes = new HashMap<>();
    private @Nullable AVPacket next;

    /** Takes a packet that is ready for the muxer but for its time base. */
    @FunctionalInterface
    interface PacketSink {
        void write(AVPacket packet, Rational timeBase) throws IOException;
    }

    private record Route(
            int output, Rational timeBase, @Nullable AudioTranscoder transcoder) {}

    private AudioCarrier(Container source, Duration start, PacketSink sink) {
        this.source = source;
        this.start = start;
        this.sink = sink;
    }

    /** Adds the tracks to {@code movie}, whose header is still to be written. */
    static AudioCarrier open(Path file, Duration start, AVFormatContext movie, PacketSink sink) throws IOException {
        var carrier = new AudioCarrier(openSource(file), start, sink);
        try {
            carrier.addTracks(movie);
            return carrier;
        } catch (IOException | RuntimeException e) {
            carrier.close();
            throw e;
        }
    }

    static Container openSource(Path file) throws IOException {
        return Container.open(Files.newByteChannel(file), file.toString(), "a file with sound");
    }

    /** The sound tracks that can be carried. */
    static List<AVStream> tracksOf(Container source) {
        return source.streams(avutil.AVMEDIA_TYPE_AUDIO).stream()
                .filter(track -> avcodec.avcodec_find_decoder(track.codecpar().codec_id()) != null)
                .toList();
    }

    private void addTracks(AVFormatContext movie) throws IOException {
        if (source.isIndexed() && source.streams(avutil.AVMEDIA_TYPE_AUDIO).isEmpty()) {
            return;
        }
        source.probeStreams();
        List<AVStream> tracks = tracksOf(source);
        source.keepOnly(tracks);
        for (AVStream track : tracks) {
            AVStream output = avformat.avformat_new_stream(movie, null);
            AudioTranscoder transcoder = null;
            if (FIT_FOR_MP4.contains(track.codecpar().codec_id())) {
                Ffmpeg.check(
                        avcodec.avcodec_parameters_copy(output.codecpar(), track.codecpar()), "cannot copy the sound");
                output.codecpar().codec_tag(0);
            } else {
                transcoder = new AudioTranscoder(source.name(), track, output, sink);
            }
            var language = avutil.av_dict_get(track.metadata(), "language", null, 0);
            if (language != null) {
                var metadata = new AVDictionary(null);
                avutil.av_dict_set(metadata, "language", language.value().getString(), 0);
                output.metadata(metadata);
            }
            output.disposition(track.disposition());
            routes.put(
                    track.index(),
                    new Route(output.index(), Ffmpeg.rational(track.time_base(), Rational.ONE), transcoder));
        }
        next = tracks.isEmpty() ? null : read();
    }

    /** Writes the sound that starts before {@code time} in the movie. */
    void writeUntil(Duration time) throws IOException {
        for (; next != null && timeOf(next).compareTo(time) < 0; next = read()) {
            if (timeOf(next).plus(durationOf(next)).plus(PRE_ROLL).compareTo(Duration.ZERO) > 0) {
                write(next);
            }
        }
    }

    /** Writes the rest, for pictures that end at {@code end}. */
    void finish(Duration end) throws IOException {
        writeUntil(end);
        List<AVPacket> tail = new ArrayList<>();
        try {
            for (; next != null && timeOf(next).compareTo(end.plus(LONGEST_TAIL)) < 0; next = read()) {
                tail.add(avcodec.av_packet_clone(next));
            }
            for (int i = 0; next == null && i < tail.size(); i++) {
                write(tail.get(i));
            }
        } finally {
            tail.forEach(avcodec::av_packet_free);
        }
        for (Route route : routes.values()) {
            if (route.transcoder() != null) {
                route.transcoder().finish();
            }
        }
    }

    private @Nullable AVPacket read() throws IOException {
        AVPacket packet = source.read();
        while (packet != null
                && (!routes.containsKey(packet.stream_index()) || packet.pts() == avutil.AV_NOPTS_VALUE)) {
            packet = source.read();
        }
        return packet;
    }

    private void write(AVPacket packet) throws IOException {
        Route route = routeOf(packet);
        long time = packet.pts() - Ticks.of(start, route.timeBase());
        packet.pts(time).dts(time).pos(-1);
        if (route.transcoder() != null) {
            route.transcoder().accept(packet);
        } else {
            sink.write(
                    packet.stream_index(route.output()).flags(packet.flags() & ~avcodec.AV_PKT_FLAG_DISCARD),
                    route.timeBase());
        }
    }

    private Duration timeOf(AVPacket packet) {
        return Ticks.toDuration(packet.pts(), routeOf(packet).timeBase()).minus(start);
    }

    private Duration durationOf(AVPacket packet) {
        return Ticks.toDuration(packet.duration(), routeOf(packet).timeBase());
    }

    private Route routeOf(AVPacket packet) {
        return Objects.requireNonNull(routes.get(packet.stream_index()));
    }

    @Override
    public void close() throws IOException {
        for (Route route : routes.values()) {
            if (route.transcoder() != null) {
                route.transcoder().close();
            }
        }
        source.close();
    }
}
