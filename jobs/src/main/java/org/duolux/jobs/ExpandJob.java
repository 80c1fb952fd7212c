package org.duolux.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.Limits;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.support.Workers;
import org.duolux.jobs.internal.encode.Destination;
import org.duolux.jobs.internal.encode.Passes;
import org.duolux.media.Master;
import org.duolux.media.Output;
import org.duolux.media.Progress;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterOpener;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.input.Masters;
import org.duolux.media.internal.input.SdrFootage;
import org.duolux.media.internal.output.Delivery;
import org.duolux.media.internal.output.Outputs;
import org.duolux.tone.internal.expansion.ExpandedSource;
import org.duolux.tone.internal.expansion.Expansion;

/** Expands SDR footage to HDR. Immutable: each method that takes a value gives a changed copy. */
public final class ExpandJob {
    private static final double LEAST_PEAK_NITS = 100;
    private static final double USUAL_PEAK_NITS = 1000;

    private final Master footage;
    private final String method;
    private final double peakNits;
    private final int threads;

    private ExpandJob(Master footage, String method, double peakNits, int threads) {
        if (!(peakNits >= LEAST_PEAK_NITS && peakNits <= Pq.PEAK_NITS)) {
            throw new IllegalArgumentException("--peak must be from 100 to 10000, not " + peakNits);
        }
        if (footage.nits().isPresent()) {
            throw new IllegalArgumentException("SDR footage has a white of 1, so it takes no unit");
        }
        this.footage = footage;
        this.method = Objects.requireNonNull(method);
        this.peakNits = peakNits;
        this.threads = threads;
    }

    /** @param footage an SDR video or stills */
    public static ExpandJob of(Master footage) {
        return new ExpandJob(
                footage, "banterle08", USUAL_PEAK_NITS, Runtime.getRuntime().availableProcessors());
    }

    /** A method as {@code --method} names it, such as {@code banterle08:white=100}. The default is banterle08. */
    public ExpandJob method(String text) {
        return new ExpandJob(footage, text, peakNits, threads);
    }

    /** The brightest result, from 100 to 10000 cd/m². The default is 1000. */
    public ExpandJob peak(double nits) {
        return new ExpandJob(footage, method, nits, threads);
    }

    /** The default is the number of processors. */
    public ExpandJob threads(int count) {
        return new ExpandJob(footage, method, peakNits, count);
    }

    /** Writes the HDR frames. Unless the output says otherwise they are BT.2020, with 100 cd/m² to the unit. */
    public void writeTo(Output output, Progress progress) throws IOException {
        if (output.masterNumbers()) {
            throw new UsageException("only a Duolux file has a master whose numbers can be kept");
        }
        Primaries primaries = output.primaries().orElse(Primaries.BT2020);
        Delivery delivery = Delivery.of(output.primaries(primaries));
        if (delivery.isHdr10() && Masters.isPipe(footage.name())) {
            throw new UsageException("HDR10 reads its input twice, so it takes no pipe; give a file or --transfer hlg");
        }
        var monitor = new Monitor(progress);
        try (var workers = new Workers(threads)) {
            double unit = output.nits().orElse(InputOptions.DEFAULT_NITS_PER_UNIT);
            new Outputs(delivery, workers, monitor)
                    .write(expanded(Path.of(output.name()), primaries, unit, workers, monitor));
        }
    }

    /**
     * Writes a Duolux file whose base is the footage, which must be a video file.
     *
     * @param copy whether an H.264, HEVC or AV1 video is kept bit for bit
     */
    public void encodeTo(Path output, EncoderSettings settings, boolean copy, Progress progress) throws IOException {
        if (!SdrFootage.isVideoFile(footage.name())) {
            throw new UsageException("--duolux needs a video file, to be the base");
        }
        Path base = Path.of(footage.name());
        EncoderSettings.Builder builder = settings.toBuilder();
        EncoderSettings graded =
                UsageException.checking((copy ? builder.sdrCopy(base) : builder.sdrGrade(base))::build);

        var monitor = new Monitor(progress);
        try (var workers = new Workers(threads)) {
            InputOptions options =
                    SdrFootage.inFrames(footage.name(), InputOptions.of(footage, settings.limits(), workers, monitor));
            MasterOpener master =
                    expanded(output, settings.masterPrimaries(), settings.masterNitsPerUnit(), workers, monitor);
            Passes.encode(
                    () -> Passes.Reading.alone(master.open(), graded, options, null),
                    1,
                    List.of(Destination.of(output)),
                    "expand",
                    monitor);
        }
    }

    private MasterOpener expanded(Path output, Primaries primaries, double unit, Workers workers, Monitor monitor)
            throws IOException {
        UsageException.checking(() -> new Expansion(method, peakNits));
        PendingFile.checkDistinct(output, Masters.files(footage.name()));
        var options = InputOptions.of(footage, Limits.DEFAULT, workers, monitor);
        return () -> new ExpandedSource(
                SdrFootage.open(footage.name(), options), new Expansion(method, peakNits), primaries, unit, workers);
    }
}
