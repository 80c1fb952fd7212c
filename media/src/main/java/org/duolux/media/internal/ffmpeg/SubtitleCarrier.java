package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/** Carries subtitle tracks into a movie. MP4 takes those of text, as timed text; Matroska takes pictures too. */
final class SubtitleCarrier implements Carrier {
    private static final Rational MILLISECOND = new Rational(1, 1000);

    /** In timed text, the length of a text with no letters, which only ends the cue before. */
    private static final int EMPTY_SAMPLE_BYTES = 2;

    private final Companions companions;
    private final Muxer movie;
    private final Map<Integer, Track> tracks = new TreeMap<>();
    private final List<String> kept = new ArrayList<>();
    private final AVPacket packet = avcodec.av_packet_alloc();

    private record Track(int stream, @Nullable SubtitleConverter converter, Deque<Cue> cues) {}

    /** Adds the tracks to a movie whose header is still to be written, and reads all their cues. */
    SubtitleCarrier(Companions companions, Muxer movie) throws IOException {
        this.companions = companions;
        this.movie = movie;
        try (var reader = new PartReader(companions.master(), avutil.AVMEDIA_TYPE_SUBTITLE)) {
            for (int track = 0; track < reader.tracks().size(); track++) {
                addTrack(reader.container().name(), track, reader.tracks().get(track));
            }
            for (PartReader.Timed next = tracks.isEmpty() ? null : reader.read(); next != null; next = reader.read()) {
                addCue(next, reader.tracks().get(next.track()));
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
        for (Track track : tracks.values()) {
            List<Cue> cues = List.copyOf(track.cues);
            track.cues.clear();
            track.cues.addAll(
                    movie.format == MovieFormat.MATROSKA
                            ? cues
                            : Cue.flattened(
                                    cues,
                                    track.converter != null ? SubtitleConverter::joined : (earlier, later) -> later));
        }
    }

    private void addTrack(String name, int number, AVStream input) throws IOException {
        int codec = input.codecpar().codec_id();
        boolean matroska = movie.format == MovieFormat.MATROSKA;
        String title = "subtitle track " + (number + 1) + " (" + Ffmpeg.codecName(input) + ")";
        if (movie.format == MovieFormat.FRAGMENTED_MP4) {
            // FFmpeg's muxer aborts where a cue runs over the end of a fragment.
            companions.notices().accept(name + ": " + title + " is left out of fragmented MP4");
        } else if (matroska
                ? avformat.avformat_query_codec(movie.context.oformat(), codec, 0) == 1
                : codec == avcodec.AV_CODEC_ID_MOV_TEXT) {
            AVStream output = movie.addTrackLike(input).time_base(Ffmpeg.rational(MILLISECOND));
            movie.check(avcodec.avcodec_parameters_copy(output.codecpar(), input.codecpar()));
            output.codecpar().codec_tag(0);
            tracks.put(number, new Track(output.index(), null, new ArrayDeque<>()));
            kept.add(title + ", copied");
        } else if (isText(codec)) {
            AVStream output = movie.addTrackLike(input).time_base(Ffmpeg.rational(MILLISECOND));
            var converter = new SubtitleConverter(name, input, matroska ? "subrip" : "mov_text", output);
            tracks.put(number, new Track(output.index(), converter, new ArrayDeque<>()));
            kept.add(title + ", converted to " + (matroska ? "SubRip" : "timed text"));
            if (codec == avcodec.AV_CODEC_ID_ASS) {
                companions
                        .notices()
                        .accept(name + ": " + title
                                + " loses its positions and effects in MP4; an .mkv output keeps them");
            }
        } else {
            companions
                    .notices()
                    .accept(name + ": " + title + " is left out, since " + (matroska ? "MKV" : "MP4")
                            + " cannot hold it");
        }
    }

    /** Line 21 captions count as text, but their packets are not cues. */
    static boolean isText(int codec) {
        return codec != avcodec.AV_CODEC_ID_EIA_608
                && avcodec.avcodec_find_decoder(codec) != null
                && (avcodec.avcodec_descriptor_get(codec).props() & avcodec.AV_CODEC_PROP_TEXT_SUB) != 0;
    }

    private void addCue(PartReader.Timed next, AVStream input) throws InvalidMediaException {
        Track track = tracks.get(next.track());
        AVPacket coded = next.packet();
        boolean blank =
                input.codecpar().codec_id() == avcodec.AV_CODEC_ID_MOV_TEXT && coded.size() <= EMPTY_SAMPLE_BYTES;
        if (track != null && !blank && (!next.time().isNegative() || next.end().compareTo(Duration.ZERO) > 0)) {
            String text = track.converter != null
                    ? track.converter.decode(coded)
                    : new String(Ffmpeg.bytes(coded.data(), coded.size()), StandardCharsets.ISO_8859_1);
            if (!text.isEmpty()) {
                track.cues.add(new Cue(next.time().isNegative() ? Duration.ZERO : next.time(), next.end(), text));
            }
        }
    }

    @Override
    public List<String> kept() {
        return kept;
    }

    /** Where the pictures may end in the middle of a cue, it waits until its end is known to be inside them. */
    @Override
    public void writeUntil(Duration time) throws IOException {
        for (Track track : tracks.values()) {
            while (!track.cues.isEmpty()
                    && (companions.cut()
                                            ? track.cues.element().end()
                                            : track.cues.element().start())
                                    .compareTo(time)
                            < 0) {
                write(track, track.cues.remove());
            }
        }
    }

    @Override
    public void finish(Duration end) throws IOException {
        for (Track track : tracks.values()) {
            for (Cue cue : track.cues) {
                if (cue.start().compareTo(end) < 0) {
                    write(track, new Cue(cue.start(), cue.end().compareTo(end) < 0 ? cue.end() : end, cue.text()));
                }
            }
        }
    }

    private void write(Track track, Cue cue) throws IOException {
        long start = Ticks.of(cue.start(), MILLISECOND);
        long length = Ticks.of(cue.end(), MILLISECOND) - start;
        if (length > 0 || movie.format == MovieFormat.MATROSKA) {
            Ffmpeg.fill(
                    packet,
                    track.converter != null
                            ? track.converter.encode(cue.text())
                            : cue.text().getBytes(StandardCharsets.ISO_8859_1));
            movie.write(
                    packet.stream_index(track.stream)
                            .pts(start)
                            .dts(start)
                            .duration(length)
                            .flags(avcodec.AV_PKT_FLAG_KEY),
                    MILLISECOND);
        }
    }

    @Override
    public void close() {
        avcodec.av_packet_free(packet);
        tracks.values().stream().map(Track::converter).filter(Objects::nonNull).forEach(SubtitleConverter::close);
    }
}
