package org.duolux.media.internal.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.duolux.decoder.internal.display.MappedPicture;
import org.duolux.decoder.internal.display.PeakFit;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.ByteOutput;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.RawSink;
import org.duolux.media.internal.image.ImageSequenceSink;
import org.jspecify.annotations.Nullable;

/** Writes the frames of a source as a {@link Delivery} asks. */
public final class Outputs {
    private final Delivery delivery;
    private final Workers workers;
    private final Consumer<String> notices;

    /** Opens the frames, from the first, each time that it is called. */
    @FunctionalInterface
    public interface Source {
        MasterSource open() throws IOException;
    }

    /** Starts to show the progress of one reading of the source. */
    @FunctionalInterface
    public interface Observer {
        Pass start(String task, OptionalLong frames);
    }

    /** The progress of one reading. */
    public interface Pass extends AutoCloseable {
        /** One more frame is done. */
        void step();

        @Override
        default void close() {}
    }

    @FunctionalInterface
    private interface FrameTask {
        void accept(MasterFrame frame) throws IOException;
    }

    /** @param notices takes one line for each thing that the user should know, perhaps more than once */
    public Outputs(Delivery delivery, Workers workers, Consumer<String> notices) {
        this.delivery = delivery;
        this.workers = workers;
        this.notices = notices;
    }

    /**
     * Writes every frame. The source is read once beforehand to find the peak that a fit starts from, and once for the
     * light levels that HDR10 states before its first picture.
     */
    public void write(Source source, Observer observer) throws IOException {
        Double peakNits = delivery.peakNits();
        boolean hdr10 = delivery.format() == OutputFormat.MOVIE && delivery.videoTransfer() == Transfer.PQ;
        try (MasterSource frames = source.open()) {
            if (peakNits != null || hdr10) {
                // An output that will be refused should be refused before the measuring.
                open(frames.info(), ContentLight.NONE).close();
            }
            PeakFit fit = peakNits == null
                    ? null
                    : new PeakFit(peakNits, measure(source, null, observer).maxNits());
            ContentLight light = hdr10 ? measure(source, fit, observer) : ContentLight.NONE;
            try (FrameSink sink = open(frames.info(), light)) {
                read(frames, fit, observer.start("write", frames.info().frameCount()), sink::write);
                sink.finish();
            }
        }
    }

    private ContentLight measure(Source source, @Nullable PeakFit fit, Observer observer) throws IOException {
        var light = new AtomicReference<>(ContentLight.NONE);
        try (MasterSource frames = source.open()) {
            read(
                    frames,
                    fit,
                    observer.start("measure", frames.info().frameCount()),
                    frame -> light.accumulateAndGet(ContentLight.of(frame.picture(), workers), ContentLight::and));
        }
        return Objects.requireNonNull(light.get());
    }

    private void read(MasterSource frames, @Nullable PeakFit fit, Pass pass, FrameTask task) throws IOException {
        MasterInfo info = frames.info();
        long count = 0;
        try (pass) {
            for (MasterFrame frame = frames.read(); frame != null; frame = frames.read()) {
                LinearPicture picture = MappedPicture.inPrimaries(frame.picture(), delivery.primariesFor(info));
                checkSize(info, count++, picture);
                task.accept(new MasterFrame(fit == null ? picture : fit.apply(picture), frame.time()));
                pass.step();
            }
        }
        if (count == 0) {
            throw new InvalidMediaException(info.name(), "it holds no frames");
        }
    }

    /** Joined files may differ in size, which only a format with a header for each frame can follow. */
    private void checkSize(MasterInfo info, long index, LinearPicture picture) throws InvalidMediaException {
        boolean fixed = delivery.format().isVideo() || delivery.format() == OutputFormat.RAW;
        if (fixed && (picture.width() != info.width() || picture.height() != info.height())) {
            throw new InvalidMediaException(
                    info.name(),
                    index,
                    "it is " + picture.width() + "x" + picture.height() + ", but the first frame is " + info.width()
                            + "x" + info.height() + "; write images, which may differ in size");
        }
    }

    private FrameSink open(MasterInfo info, ContentLight light) throws IOException {
        var options = new OutputOptions(
                Objects.requireNonNullElse(delivery.nitsPerUnit(), info.nitsPerUnit()),
                delivery.transfer(),
                info.frameRate(),
                delivery.overwrite(),
                workers);
        return switch (delivery.format()) {
            case IMAGES -> FrameSink.untimed(ImageSequenceSink.create(delivery.output(), options));
            case RAW ->
                FrameSink.untimed(new RawSink(ByteOutput.open(delivery.output(), delivery.overwrite()), options));
            case PFS -> FrameSink.untimed(StreamSink.pfs(delivery, options));
            case Y4M -> FrameSink.untimed(StreamSink.y4m(delivery, info, workers));
            case MOVIE -> openMovie(info, light);
        };
    }

    private FrameSink openMovie(MasterInfo info, ContentLight light) throws IOException {
        PendingFile file = PendingFile.create(Path.of(delivery.output()), delivery.overwrite());
        Geometry coded = MovieSink.geometry(info);
        if (coded.width() != info.width() || coded.height() != info.height()) {
            notices.accept(delivery.output() + ": the picture is padded to " + coded + ", as HEVC needs");
        }
        try {
            return new MovieSink(file, delivery, info, light, workers);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }
}
