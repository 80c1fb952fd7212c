package org.duolux.jobs.internal.site;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.jobs.internal.cmaf.TrackBoxes;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ScratchFolder;
import org.duolux.media.internal.ffmpeg.Companions;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.duolux.media.internal.ffmpeg.MovieWriter;

/**
 * A temporary MP4 file with a rendition's first picture, held for its whole length, and perhaps its sound. So whatever
 * the input's container, {@link MovieWriter} describes the tracks and makes the sound fit for MP4, as for any movie.
 */
final class Outline implements Closeable {
    private static final int TIMESCALE = 1000;

    private final ScratchFolder scratch = new ScratchFolder();

    Outline(Rendition rendition, MovieFormat format, boolean withSound, Monitor monitor) throws IOException {
        var video = new MovieWriter.Video(
                        rendition.video().codedAs(rendition.track().codec()),
                        rendition.track().configuration(),
                        TIMESCALE,
                        rendition.video().orientation())
                .withGainCurve(rendition.gainCurve());
        var companions = new Companions(
                withSound ? List.of(new Companions.Part(rendition.file(), rendition.start())) : List.of(),
                List.of(),
                false,
                false,
                monitor::notice);
        Duration length = rendition.frames().time(rendition.frames().count());
        try (Demuxer demuxer = FfmpegEngine.demux(rendition.file());
                PendingFile file = PendingFile.create(file(), false)) {
            try (MovieWriter movie = MovieWriter.create(file, format, video, companions, null)) {
                byte[] first = Objects.requireNonNull(demuxer.read()).data();
                movie.write(new Packet(first, 0, 0, Math.max(length.toMillis(), 1), true, false));
                movie.finish();
            }
            file.commit();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    Path file() {
        return scratch.path().resolve("outline.mp4");
    }

    List<TrackBoxes> tracks(String handler) throws IOException {
        return TrackBoxes.in(file(), handler);
    }

    @Override
    public void close() {
        scratch.close();
    }
}
