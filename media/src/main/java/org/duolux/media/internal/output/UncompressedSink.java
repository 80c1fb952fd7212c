package org.duolux.media.internal.output;

import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.duolux.decoder.internal.display.VideoSignal;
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
import org.duolux.media.internal.video.Timeline;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/**
 * Writes 10-bit PQ or HLG samples in Matroska, with the source's sound. Nothing is measured first, so it starts at
 * once.
 */
final class UncompressedSink implements FrameSink {
    private final @Nullable PendingFile file;
    private final Companions companions;
    private final VideoProperties video;
    private final VideoSignal signal;
    private final Timeline timeline;
    private @Nullable MovieWriter movie;
    private long frames;

    UncompressedSink(Delivery delivery, MasterInfo info, Workers workers, Monitor monitor) throws IOException {
        var geometry = new Geometry(info.width(), info.height(), ChromaLayout.LEFT);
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
        this.signal = new VideoSignal(geometry, primaries, delivery.videoTransfer(), workers);
        this.timeline = new Timeline(info.frameRate(), info.timescale());
        this.file = delivery.output().equals("-")
                ? null
                : PendingFile.create(Path.of(delivery.output()), delivery.overwrite());
    }

    @Override
    public void write(MasterFrame frame) throws IOException {
        if (movie == null) {
            movie = MovieWriter.uncompressed(file, video, companions.startingAt(frame.time()));
        }
        timeline.add(frame.time());
        YuvPicture picture = signal.encode(frame.picture());
        movie.write(
                timeline.packet(new byte[0], frames, frames, true),
                Unpooled.wrappedBuffer(picture.plane(0), picture.plane(1), picture.plane(2)));
        frames++;
    }

    @Override
    public void finish(Optional<Duration> heldUntil) throws IOException {
        Objects.requireNonNull(movie).finish();
        if (file != null) {
            file.commit();
        }
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (movie != null) {
                movie.close();
            }
        }
    }
}
