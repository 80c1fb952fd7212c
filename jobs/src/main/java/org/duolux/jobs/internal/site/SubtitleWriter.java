package org.duolux.jobs.internal.site;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.duolux.jobs.internal.cmaf.Fragment;
import org.duolux.jobs.internal.cmaf.Header;
import org.duolux.jobs.internal.cmaf.WebVttBoxes;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.ffmpeg.Cue;
import org.duolux.media.internal.ffmpeg.WebVttTracks;

/**
 * Writes each subtitle track as WebVTT in two wrappings. HLS takes only the plain file, and FFmpeg refuses a whole DASH
 * manifest on disk that names one, so DASH gets the cues in a segment.
 */
final class SubtitleWriter {
    private static final int TIMESCALE = 1000;

    private SubtitleWriter() {}

    static List<Presentation.Subtitles> writeAll(Rendition source, SiteFolder folder, Monitor monitor)
            throws IOException {
        Duration length = source.frames().time(source.frames().count());
        List<WebVttTracks.Track> tracks = WebVttTracks.of(source.file(), source.start(), length, monitor::notice);
        List<Label> labels =
                Label.of(tracks.stream().map(WebVttTracks.Track::label).toList(), "Subtitles");
        List<Presentation.Subtitles> written = new ArrayList<>();
        for (int i = 0; i < tracks.size(); i++) {
            String name = "subtitles-" + (i + 1);
            List<Cue> cues = tracks.get(i).cues();
            byte[] plain = plain(cues).getBytes(StandardCharsets.UTF_8);
            folder.write(Presentation.Subtitles.plainFile(name), plain);
            written.add(new Presentation.Subtitles(
                    labels.get(i),
                    whole(name, length, plain.length),
                    whole(name, length, writeBoxed(name, cues, length, folder))));
        }
        return written;
    }

    private static Segments whole(String name, Duration length, long bytes) {
        return new Segments(name, TIMESCALE, List.of(new Segments.Segment(0, Math.max(length.toMillis(), 1), bytes)));
    }

    private static String plain(List<Cue> cues) {
        var text = new StringBuilder("WEBVTT\n");
        cues.forEach(
                cue -> text.append("\n" + stamp(cue.start()) + " --> " + stamp(cue.end()) + "\n" + cue.text() + "\n"));
        return text.toString();
    }

    private static String stamp(Duration time) {
        return String.format(
                Locale.ROOT,
                "%02d:%02d:%02d.%03d",
                time.toHours(),
                time.toMinutesPart(),
                time.toSecondsPart(),
                time.toMillisPart());
    }

    /** The samples leave no gaps, and do not overlap. Gives the size of the segment. */
    private static long writeBoxed(String name, List<Cue> cues, Duration length, SiteFolder folder) throws IOException {
        List<Cue> spans = new ArrayList<>();
        Duration time = Duration.ZERO;
        for (Cue cue : Cue.flattened(cues, (upper, lower) -> upper + "\n" + lower)) {
            spans.addAll(List.of(new Cue(time, cue.start(), ""), cue));
            time = cue.end();
        }
        spans.add(new Cue(time, length, ""));
        List<Fragment.Sample> samples = new ArrayList<>();
        var data = new ByteArrayOutputStream();
        for (Cue span : spans) {
            long millis = span.end().toMillis() - span.start().toMillis();
            if (millis > 0) {
                byte[] sample = WebVttBoxes.sample(span.text());
                samples.add(new Fragment.Sample(sample.length, millis, 0, true));
                data.writeBytes(sample);
            }
        }
        folder.write(Segments.headerFile(name), Header.of(List.of(WebVttBoxes.track()), TIMESCALE, 0));
        byte[] head = Fragment.head(1, List.of(new Fragment.Run(1, 0, samples)));
        try (OutputStream out = folder.open(Segments.segmentFile(name, 1))) {
            out.write(head);
            data.writeTo(out);
        }
        return (long) head.length + data.size();
    }
}
