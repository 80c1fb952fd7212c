package org.duolux.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.duolux.decoder.ReaderSettings;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.Output;
import org.duolux.media.Progress;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.input.DuoluxMasterSource;
import org.duolux.media.internal.output.Delivery;
import org.duolux.media.internal.output.Outputs;

/** Writes the HDR frames of a Duolux file as images, HDR10 or a stream. Immutable: each method gives a changed copy. */
public final class DecodeJob {
    private final Path input;
    private final FrameRange frames;
    private final ReaderSettings settings;

    private DecodeJob(Path input, FrameRange frames, ReaderSettings settings) {
        this.input = Objects.requireNonNull(input);
        this.frames = frames;
        this.settings = Objects.requireNonNull(settings);
    }

    public static DecodeJob of(Path input) {
        return new DecodeJob(input, FrameRange.ALL, ReaderSettings.DEFAULT);
    }

    /** Only these frames, both included and counted from 0. A {@code last} of {@link Long#MAX_VALUE} is the end. */
    public DecodeJob frames(long first, long last) {
        return new DecodeJob(input, new FrameRange(first, last), settings);
    }

    /** With concealment, each run of damaged frames gives a notice. */
    public DecodeJob settings(ReaderSettings value) {
        return new DecodeJob(input, frames, value);
    }

    public void writeTo(Output output, Progress progress) throws IOException {
        Delivery delivery = Delivery.of(output);
        PendingFile.checkDistinct(Path.of(output.name()), List.of(input));
        var monitor = new Monitor(progress);
        try (var workers = new Workers(settings.threads())) {
            InputOptions options = InputOptions.of(Master.of(input), settings.limits(), workers, monitor)
                    .withFrames(frames)
                    .withSignal(null, delivery.primaries(), null);
            new Outputs(delivery, workers, monitor)
                    .write(() -> DuoluxMasterSource.open(input, options, settings.engine(), settings.concealment()));
        }
    }
}
