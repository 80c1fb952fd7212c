package org.duolux.media.internal.output;

import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.duolux.decoder.internal.display.VideoSignal;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.Companions;
import org.duolux.media.internal.ffmpeg.MovieWriter;
import org.duolux.media.internal.ffmpeg.ProResEncoder;
import org.duolux.media.internal.video.Timeline;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/**
 * Writes 10-bit PQ or HLG pictures that each stand alone, with the source's sound: uncompressed in Matroska, or as
 * ProRes. Nothing is measured first, so it starts at once.
 */
final class IntraSink implements FrameSink {
    private static final ChromaLayout HALF_WIDTH = new ChromaLayout(1, 0, false, false);

    private final @Nullable PendingFile file;
    private final Companions companions;
    private final VideoProperties video;
    private final Function<LinearPicture, YuvPicture> signal;
    private final @Nullable ProResEncoder proRes;
    private final Timeline timeline;
    private @Nullable MovieWriter movie;
    private Duration start = Duration.ZERO;
    private long frames;

    IntraSink(Delivery delivery, MasterInfo info, Workers workers, Monitor monitor) throws IOException {
        boolean uncompressed = delivery.format() == OutputFormat.MKV;
        ChromaLayout chroma = delivery.format() == OutputFormat.PRORES ? HALF_WIDTH : ChromaLayout.FULL;
        var geometry = new Geometry(info.width(), info.height(), uncompressed ? ChromaLayout.LEFT : chroma);
        Primaries primaries = delivery.primariesFor(info);
        this.companions = Companions.of(info.origin(), null, monitor::notice);
        this.video = new VideoProperties(
                delivery.output(),
                geometry,
                VideoSignal.BITS,
                ColourTags.ofHdr(primaries, delivery.videoTransfer()),
                Orientation.UPRIGHT,
                info.frameRate(),
                info.timescale(),
                info.pixelAspect(),
                info.frameCount());
        this.signal = uncompressed
                ? new VideoSignal(geometry, primaries, delivery.videoTransfer(), workers)::encode
                : new StudioSignal(geometry, primaries, delivery.videoTransfer(), workers)::encode;
        this.timeline = new Timeline(info.frameRate(), info.timescale());
        this.file = delivery.output().equals("-")
                ? null
                : PendingFile.create(Path.of(delivery.output()), delivery.overwrite());
        try {
            this.proRes = uncompressed ? null : new ProResEncoder(video, workers.threads());
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public void write(MasterFrame frame) throws IOException {
        if (movie == null) {
            start = frame.time();
            movie = proRes == null
                    ? MovieWriter.uncompressed(file, video, companions.startingAt(start))
                    : MovieWriter.proRes(Objects.requireNonNull(file), video, companions.startingAt(start));
        }
        timeline.add(frame.time());
        YuvPicture picture = signal.apply(frame.picture());
        movie.write(
                timeline.packet(new byte[0], frames, frames, true),
                proRes == null
                        ? Unpooled.wrappedBuffer(picture.plane(0), picture.plane(1), picture.plane(2))
                        : Unpooled.wrappedBuffer(proRes.encode(picture)));
        frames++;
    }

    @Override
    public void finish(Optional<Duration> heldUntil) throws IOException {
        MovieWriter written = Objects.requireNonNull(movie);
        heldUntil.ifPresent(end -> written.holdUntil(end.minus(start)));
        written.finish();
        if (file != null) {
            file.commit();
        }
    }

    @Override
    public void close() throws IOException {
        try (file;
                proRes) {
            if (movie != null) {
                movie.close();
            }
        }
    }
}
