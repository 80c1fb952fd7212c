package org.duolux.jobs.internal.site;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.duolux.media.Master;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.duolux.media.internal.ffmpeg.SideTracks;
import org.jspecify.annotations.Nullable;

/**
 * What a site is made from.
 *
 * @param inputs the renditions, in the order that the manifests list them
 * @param segment the length of a segment, or null to choose from the keyframes
 */
public record Site(
        List<Path> inputs, String title, @Nullable Duration segment) {
    public static final String PAGE = "index.html";

    /** Refuses at once a folder that could not be written after long work. It leaves nothing behind. */
    public static void checkWritable(Path folder, boolean overwrite, List<Path> inputs) throws IOException {
        Page.check();
        new SiteFolder(folder, overwrite, inputs).close();
    }

    /** A file's name without its extension or any place for a frame number. If that leaves nothing, its folder's. */
    public static String titleOf(Path file) {
        Path path = file.toAbsolutePath().normalize();
        String name =
                file.toString().equals(Master.STANDARD_INPUT) ? "video" : Objects.toString(path.getFileName(), "video");
        String stem = Files.isDirectory(path) ? name : name.replaceFirst("(?<=.)\\.\\w{2,4}$", "");
        stem = Files.exists(path) ? stem : stem.replaceFirst("[._-]?(%\\d*d|#+)", "");
        return stem.isEmpty() ? titleOf(path.resolve("..")) : stem;
    }

    public void writeTo(Path target, boolean overwrite, Monitor monitor) throws IOException {
        Page.check();
        try (var folder = new SiteFolder(target, overwrite, inputs)) {
            Ladder ladder = Ladder.read(inputs, monitor);
            List<Integer> starts = segment == null ? ladder.chosenStarts() : ladder.startsEvery(segment);
            Presentation presentation = writeTracks(ladder, starts, folder, monitor);
            HlsPlaylists.write(presentation, folder);
            folder.write(SiteFolder.MANIFEST, DashManifest.of(presentation));
            Page.write(folder, title, ladder.renditions().get(0).gainCurve());
            folder.commit();
        }
    }

    private Presentation writeTracks(Ladder ladder, List<Integer> starts, SiteFolder folder, Monitor monitor)
            throws IOException {
        List<Presentation.Video> videos = new ArrayList<>();
        List<Presentation.Sound> sounds = new ArrayList<>();
        Path soundFile = ladder.richestIn(SideTracks.Contents::sounds).file();
        for (Rendition rendition : ladder.renditions()) {
            try (var outline =
                    new Outline(rendition, MovieFormat.MP4, rendition.file().equals(soundFile), monitor)) {
                var segmenter = new VideoSegmenter(rendition, "video-" + (videos.size() + 1), folder);
                videos.add(segmenter.write(outline, starts, monitor));
                sounds.addAll(new SoundWriter(rendition, starts, folder, monitor).write(outline));
            }
        }
        return new Presentation(
                title,
                videos,
                sounds,
                SubtitleWriter.writeAll(ladder.richestIn(SideTracks.Contents::subtitles), folder, monitor));
    }
}
