package org.duolux.media.internal.output;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.duolux.decoder.internal.display.MappedPicture;
import org.duolux.decoder.internal.display.PeakFit;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.ByteOutput;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterOpener;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.image.ImageSequenceSink;
import org.jspecify.annotations.Nullable;

/** Writes the frames of a source as a {@link Delivery} asks. */
public final class Outputs {
    private final Delivery delivery;
    private final Workers workers;
    private final Monitor monitor;

    @FunctionalInterface
    private interface FrameTask {
        void accept(MasterFrame frame) throws IOException;
    }

    public Outputs(Delivery delivery, Workers workers, Monitor monitor) {
        this.delivery = delivery;
        this.workers = workers;
        this.monitor = monitor;
    }

    /**
     * Writes every frame. The source is read once beforehand to find the peak that a fit starts from, and once for the
     * light levels that HDR10 states before its first picture.
     */
    public void write(MasterOpener source) throws IOException {
        Double peakNits = delivery.peakNits();
        boolean hdr10 = delivery.isHdr10();
        try (MasterSource frames = source.open()) {
            if (peakNits != null || hdr10) {
                // An output that will be refused should be refused before the measuring.
                open(frames.info(), ContentLight.NONE).close();
            }
            PeakFit fit = peakNits == null
                    ? null
                    : new PeakFit(peakNits, measure(source, null).maxNits());
            ContentLight light = hdr10 ? measure(source, fit) : ContentLight.NONE;
            try (FrameSink sink = open(frames.info(), light)) {
                read(frames, fit, "write", sink::write);
                sink.finish(frames.heldUntil());
            }
        }
    }

    private ContentLight measure(MasterOpener source, @Nullable PeakFit fit) throws IOException {
        var light = new AtomicReference<>(ContentLight.NONE);
        try (MasterSource frames = source.open()) {
            read(
                    frames,
                    fit,
                    "measure",
                    frame -> light.accumulateAndGet(ContentLight.of(frame.picture(), workers), ContentLight::and));
        }
        return Objects.requireNonNull(light.get());
    }

    private void read(MasterSource frames, @Nullable PeakFit fit, String name, FrameTask task) throws IOException {
        MasterInfo info = frames.info();
        frames.forEach(monitor, name, (index, frame) -> {
            LinearPicture picture = MappedPicture.inPrimaries(frame.picture(), delivery.primariesFor(info));
            checkSize(info, index, picture);
            task.accept(new MasterFrame(fit == null ? picture : fit.apply(picture), frame.time()));
        });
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
                info.pixelAspect(),
                delivery.overwrite(),
                workers);
        boolean statesAspect = delivery.format().isVideo()
                || (delivery.format() == OutputFormat.IMAGES && ImageSequenceSink.statesPixelAspect(delivery.output()));
        if (!statesAspect && !info.pixelAspect().equals(Rational.ONE)) {
            monitor.notice(delivery.output() + ": it does not state the pixel aspect, which is " + info.pixelAspect());
        }
        return switch (delivery.format()) {
            case IMAGES ->
                FrameSink.untimed(ImageSequenceSink.create(delivery.output(), options, delivery.startNumber()));
            case RAW ->
                FrameSink.untimed(new RawSink(ByteOutput.open(delivery.output(), delivery.overwrite()), options));
            case PFS -> FrameSink.untimed(StreamSink.pfs(delivery, options));
            case Y4M -> FrameSink.untimed(StreamSink.y4m(delivery, info, workers));
            case MKV, PRORES, PRORES4444 -> new IntraSink(delivery, info, workers, monitor);
            case MOVIE -> new MovieSink(delivery, info, light, workers, monitor);
        };
    }
}
