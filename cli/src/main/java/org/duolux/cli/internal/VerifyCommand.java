package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.duolux.decoder.internal.Continuity;
import org.duolux.decoder.internal.DecodeOptions;
import org.duolux.decoder.internal.Verification;
import org.duolux.format.Limits;
import org.duolux.jobs.internal.DeliveryCheck;
import org.duolux.media.internal.Monitor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux verify}. */
@Command(description = "Decode a whole Duolux file and report every frame that is not exact.")
final class VerifyCommand implements Callable<Integer> {
    @Parameters(paramLabel = "IN", description = "A Duolux file.")
    private Path input;

    @Option(
            names = "--strict",
            description = "Fail too where frames are missing, doubled or out of order, as after a cut or a join.")
    private boolean strict;

    @Option(
            names = "--maxrate",
            paramLabel = "R",
            converter = Converters.BitRate.class,
            description = CodingOptions.MAX_RATE)
    private @Nullable Long maxRate;

    @Option(
            names = "--bufsize",
            paramLabel = "B",
            converter = Converters.BitRate.class,
            description = CodingOptions.BUFFER_SIZE)
    private @Nullable Long bufferSize;

    @Option(
            names = "--level",
            paramLabel = "L",
            description = "Fail unless the video keeps to this level, such as 4.1.")
    private @Nullable String level;

    @Mixin
    private EngineOption engine;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        var delivery = new DeliveryCheck(
                Stream.ofNullable(maxRate).mapToLong(Long::longValue).findFirst(),
                Stream.ofNullable(bufferSize).mapToLong(Long::longValue).findFirst(),
                Optional.ofNullable(level));
        List<String> faults = delivery.faultsIn(input);
        faults.forEach(fault -> common.complain(input + ": " + fault));
        var options = new DecodeOptions(engine.settings().engine(), common.threads(), Limits.DEFAULT, true);
        Verification result;
        try (Monitor.Task task = new Monitor(common).task("verify")) {
            result = Verification.of(input, options, frames -> task.start(frames)::step);
        }
        result.damage().forEach(damage -> common.complain(input + ": " + damage));
        List<String> breaks = Continuity.breaksIn(input, options);
        Consumer<String> report = strict ? common::complain : common::notice;
        breaks.forEach(text -> report.accept(input + ": " + text));
        if (!result.damage().isEmpty() || !faults.isEmpty() || (strict && !breaks.isEmpty())) {
            return CommandLine.ExitCode.SOFTWARE;
        }
        common.print(Failures.oneLine(input.toString()) + ": ok, " + result.frames()
                + (result.frames() == 1 ? " frame" : " frames")
                + (breaks.isEmpty() ? "" : " in " + (breaks.size() + 1) + " separate runs") + "\n");
        return CommandLine.ExitCode.OK;
    }
}
