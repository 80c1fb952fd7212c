package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;

/** Reads a movie's subtitle tracks of text as the cues of WebVTT. */
public final class WebVttTracks implements Closeable {
    private final Map<Integer, SubtitleConverter> converters = new TreeMap<>();

    /** One track. The text of its cues is in WebVTT's markup. */
    public record Track(TrackLabel label, List<Cue> cues) {}

    private WebVttTracks() {}

    /**
     * @param start the time on the file's clock at which the first picture is shown
     * @param length how long the pictures last. Cues are cut to that.
     */
    public static List<Track> of(Path file, Duration start, Duration length, Consumer<String> notices)
            throws IOException {
        try (var reader = new PartReader(List.of(new Companions.Part(file, start)), avutil.AVMEDIA_TYPE_SUBTITLE);
                var tracks = new WebVttTracks()) {
            tracks.open(file.toString(), reader.tracks(), notices);
            return tracks.converters.isEmpty() ? List.of() : tracks.read(reader, length);
        }
    }

    private void open(String name, List<AVStream> inputs, Consumer<String> notices) throws IOException {
        try (var unwritten = new Muxer(MovieFormat.MATROSKA, name, "")) {
            for (int number = 0; number < inputs.size(); number++) {
                AVStream input = inputs.get(number);
                String title = name + ": subtitle track " + (number + 1) + " (" + Ffmpeg.codecName(input) + ")";
                if (!SubtitleCarrier.isText(input.codecpar().codec_id())) {
                    notices.accept(title + " is left out, since WebVTT holds only text");
                    continue;
                }
                converters.put(number, new SubtitleConverter(name, input, "webvtt", unwritten.addTrack()));
                if (input.codecpar().codec_id() == avcodec.AV_CODEC_ID_ASS) {
                    notices.accept(title + " loses its positions and effects in WebVTT");
                }
            }
        }
    }

    private List<Track> read(PartReader reader, Duration length) throws IOException {
        List<List<Cue>> cues = reader.tracks().stream()
                .<List<Cue>>map(track -> new ArrayList<>())
                .toList();
        for (PartReader.Timed next = reader.read(); next != null; next = reader.read()) {
            SubtitleConverter converter = converters.get(next.track());
            Duration from = next.time().isNegative() ? Duration.ZERO : next.time();
            Duration to = next.end().compareTo(length) < 0 ? next.end() : length;
            String text = converter == null || from.toMillis() >= to.toMillis()
                    ? ""
                    : cueText(converter, converter.decode(next.packet()));
            if (!text.isEmpty()) {
                cues.get(next.track()).add(new Cue(from, to, text));
            }
        }
        List<Track> tracks = new ArrayList<>();
        for (int number : converters.keySet()) {
            tracks.add(new Track(TrackLabel.of(reader.tracks().get(number)), cues.get(number)));
        }
        return tracks;
    }

    /** FFmpeg's encoder escapes nothing, and leaves the escapes of ASS in. An empty line would end the cue. */
    private static String cueText(SubtitleConverter converter, String event) throws IOException {
        if (event.isEmpty()) {
            return "";
        }
        String escaped = event.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return new String(converter.encode(escaped), StandardCharsets.UTF_8)
                .replace("\\{{}", "{")
                .replace("\\h", "&nbsp;")
                .lines()
                .filter(line -> !line.isBlank())
                .collect(Collectors.joining("\n"));
    }

    @Override
    public void close() {
        converters.values().forEach(SubtitleConverter::close);
    }
}
