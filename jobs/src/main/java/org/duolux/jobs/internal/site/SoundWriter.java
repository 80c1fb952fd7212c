package org.duolux.jobs.internal.site;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.duolux.jobs.internal.cmaf.TrackBoxes;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.duolux.media.internal.ffmpeg.SideTracks;

/** Writes a rendition's sound tracks, and a copy in AAC of each that not every browser streams. */
final class SoundWriter {
    private static final Set<String> IN_EVERY_BROWSER = Set.of("aac", "opus", "flac");

    private final Rendition rendition;
    private final List<Duration> cuts;
    private final SiteFolder folder;
    private final Monitor monitor;
    private final List<Presentation.Sound> written = new ArrayList<>();

    /** @param starts the first frame of each segment of video */
    SoundWriter(Rendition rendition, List<Integer> starts, SiteFolder folder, Monitor monitor) {
        this.rendition = rendition;
        this.cuts = starts.stream().skip(1).map(rendition.frames()::time).toList();
        this.folder = folder;
        this.monitor = monitor;
    }

    /** @param outline one that has the sound */
    List<Presentation.Sound> write(Outline outline) throws IOException {
        List<SideTracks.Sound> sounds = soundsIn(outline);
        List<Label> labels =
                Label.of(sounds.stream().map(SideTracks.Sound::label).toList(), "Sound");
        List<Integer> all = IntStream.range(0, sounds.size()).boxed().toList();
        writeTracks(outline, all, labels);
        List<Integer> rare = all.stream()
                .filter(track -> !IN_EVERY_BROWSER.contains(sounds.get(track).codec()))
                .toList();
        if (!rare.isEmpty()) {
            try (var converted = new Outline(rendition, MovieFormat.MP4_WITH_AAC, true, monitor)) {
                // A layout that AAC lacks is split into several tracks, none of which could stand in for it.
                boolean alike = soundsIn(converted).size() == sounds.size();
                rare.forEach(track -> monitor.notice(title(track, sounds.get(track)) + "streams in only some browsers"
                        + (alike ? ", so the site has it in AAC too" : "")));
                writeTracks(converted, alike ? rare : List.of(), labels);
            }
        }
        return written;
    }

    private static List<SideTracks.Sound> soundsIn(Outline outline) throws IOException {
        try (SideTracks reader = SideTracks.soundOf(outline.file())) {
            return reader.sounds();
        }
    }

    private String title(int track, SideTracks.Sound sound) {
        return rendition.file() + ": sound track " + (track + 1) + " (" + sound.codec() + ") ";
    }

    private void writeTracks(Outline outline, List<Integer> tracks, List<Label> labels) throws IOException {
        try (SideTracks reader = SideTracks.soundOf(outline.file())) {
            List<SideTracks.Sound> sounds = reader.sounds();
            Map<Integer, SoundSegmenter> segmenters = new TreeMap<>();
            for (int track : tracks) {
                segmenters.put(
                        track,
                        new SoundSegmenter(
                                "sound-" + (written.size() + segmenters.size() + 1),
                                folder,
                                sounds.get(track).sampleRate(),
                                cuts,
                                reader.silence(track),
                                text -> monitor.notice(title(track, sounds.get(track)) + text)));
            }
            for (SideTracks.Sample sample = reader.read(); sample != null; sample = reader.read()) {
                SoundSegmenter segmenter = segmenters.get(sample.track());
                if (segmenter != null) {
                    segmenter.accept(sample);
                }
            }
            List<TrackBoxes> boxes = outline.tracks("soun");
            Duration end = rendition.frames().time(rendition.frames().count());
            for (Map.Entry<Integer, SoundSegmenter> entry : segmenters.entrySet()) {
                int track = entry.getKey();
                SideTracks.Sound sound = sounds.get(track);
                entry.getValue()
                        .finish(boxes.get(track), end)
                        .ifPresent(segments -> written.add(new Presentation.Sound(
                                labels.get(track),
                                boxes.get(track).codec(),
                                sound.sampleRate(),
                                sound.channels(),
                                segments)));
            }
        }
    }
}
