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
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.input.DuoluxMasterSource;
import org.duolux.media.internal.input.MasterNumbers;
import org.duolux.media.internal.input.Masters;
import org.duolux.media.internal.input.WindowedSource;
import org.duolux.media.internal.output.Delivery;
import org.duolux.media.internal.output.Outputs;

/** Writes the HDR frames of a Duolux file as images, HDR10 or a stream. Immutable: each method gives a changed copy. */
public final class DecodeJob {
    private final Master input;
    private final ReaderSettings settings;

    private DecodeJob(Master input, ReaderSettings settings) {
        this.input = input;
        this.settings = Objects.requireNonNull(settings);
    }

    public static DecodeJob of(Path input) {
        return of(Master.of(input));
    }

    /** A Duolux file, of which the master chooses the frames, the crop and the size. The sound is cut to match. */
    public static DecodeJob of(Master input) {
        return new DecodeJob(Objects.requireNonNull(input), ReaderSettings.DEFAULT);
    }

    /** With concealment, each run of damaged frames gives a notice. */
    public DecodeJob settings(ReaderSettings value) {
        return new DecodeJob(input, value);
    }

    private static long firstNumber(Path file, InputOptions options) throws IOException {
        return MasterNumbers.ofFirstFrame(file) + options.frames().first();
    }

    public void writeTo(Output output, Progress progress) throws IOException {
        Delivery delivery = Delivery.of(output);
        Path file = Path.of(input.name());
        PendingFile.checkDistinct(Path.of(output.name()), List.of(file));
        var monitor = new Monitor(progress);
        try (var workers = new Workers(settings.threads())) {
            InputOptions asked = InputOptions.of(input, settings.limits(), workers, monitor);
            Masters.noticeUnusedForDuolux(input.name(), asked);
            Masters.Opener decoder =
                    options -> DuoluxMasterSource.open(file, options, settings.engine(), settings.concealment());
            InputOptions options = Masters.inFrames(asked, decoder).withSignal(null, delivery.primaries(), null);
            new Outputs(
                            output.masterNumbers() ? delivery.numberedFrom(firstNumber(file, options)) : delivery,
                            workers,
                            monitor)
                    .write(() -> WindowedSource.of(decoder.open(options), options));
        }
    }
}
