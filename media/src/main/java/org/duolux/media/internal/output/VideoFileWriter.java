package org.duolux.media.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.Companions;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.duolux.media.internal.ffmpeg.MovieWriter;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.media.internal.video.StaticMetadata;
import org.duolux.media.internal.video.Timeline;
import org.jspecify.annotations.Nullable;

/** Codes pictures into an ordinary movie, with their own times and sound. Closing it unfinished leaves no file. */
public final class VideoFileWriter implements Closeable {
    private final PendingFile file;
    private final Companions companions;
    private final VideoEncoder encoder;
    private final MovieWriter.Video track;
    private final Timeline timeline;
    private @Nullable MovieWriter movie;
    private Duration start = Duration.ZERO;
    private long frames;
    private long bytes;

    /**
     * What is coded, and how.
     *
     * @param metadata for HDR10
     */
    public record Coding(
            CodedFormat format,
            VideoEncoder.Options options,
            @Nullable StaticMetadata metadata) {}

    /** @param source gives the clock, and all that goes with the pictures */
    public VideoFileWriter(Path output, boolean overwrite, MasterInfo source, Coding coding, Consumer<String> notices)
            throws IOException {
        this.file = PendingFile.create(output, overwrite);
        try {
            this.encoder = new VideoEncoder(coding.format, coding.options);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
        this.companions = Companions.of(source.origin(), null, notices);
        this.track = new MovieWriter.Video(
                coding.format,
                encoder.configuration(),
                source.timescale(),
                Orientation.UPRIGHT,
                coding.metadata,
                false);
        this.timeline = new Timeline(source.frameRate(), source.timescale());
    }

    /** Gives the time of the next frame, at any point before it is written. */
    public void schedule(Duration time) throws IOException {
        if (movie == null) {
            start = time;
            movie = MovieWriter.create(
                    file, MovieFormat.of(file.target(), false), track, companions.startingAt(time), null);
        }
        timeline.add(time);
    }

    public void write(YuvPicture picture) throws IOException {
        encoder.encode(picture, frames++, VideoEncoder.Type.ANY, null, this::store);
    }

    /**
     * Gives the file its name, and returns the bytes of its coded pictures.
     *
     * @param heldUntil as the source gives it
     */
    public long finish(Optional<Duration> heldUntil) throws IOException {
        encoder.finish(this::store);
        MovieWriter written = Objects.requireNonNull(movie);
        heldUntil.ifPresent(end -> written.holdUntil(end.minus(start)));
        written.finish();
        file.commit();
        return bytes;
    }

    private void store(VideoEncoder.Output coded) throws IOException {
        bytes += coded.data().length;
        Objects.requireNonNull(movie)
                .write(timeline.packet(coded.data(), coded.index(), coded.decodeIndex(), coded.key()));
    }

    @Override
    public void close() throws IOException {
        try (file;
                encoder) {
            if (movie != null) {
                movie.close();
            }
        }
    }
}
