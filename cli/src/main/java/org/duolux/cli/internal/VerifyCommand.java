package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.duolux.decoder.internal.DecodeOptions;
import org.duolux.decoder.internal.Verification;
import org.duolux.format.Limits;
import org.duolux.media.internal.Monitor;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code duolux verify}. */
@Command(description = "Decode a whole Duolux file and report every frame that is not exact.")
final class VerifyCommand implements Callable<Integer> {
    @Parameters(paramLabel = "IN", description = "A Duolux file.")
    private Path input;

    @Mixin
    private EngineOption engine;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        var options = new DecodeOptions(engine.settings().engine(), common.threads(), Limits.DEFAULT, true);
        Verification result;
        try (Monitor.Task task = new Monitor(common).task("verify")) {
            result = Verification.of(input, options, frames -> task.start(frames)::step);
        }
        result.damage().forEach(damage -> common.complain(input + ": " + damage));
        if (!result.damage().isEmpty()) {
            return CommandLine.ExitCode.SOFTWARE;
        }
        common.print(Failures.oneLine(input.toString()) + ": ok, " + result.frames()
                + (result.frames() == 1 ? " frame\n" : " frames\n"));
        return CommandLine.ExitCode.OK;
    }
}
