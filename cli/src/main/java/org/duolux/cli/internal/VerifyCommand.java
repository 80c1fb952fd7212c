package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.internal.StreamDecoder;
import org.duolux.decoder.internal.Verification;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code duolux verify}. */
@Command(description = "Decode a whole Duolux file and report every frame that is not exact.")
final class VerifyCommand implements Callable<Integer> {
    @Parameters(paramLabel = "IN", description = "A Duolux file.")
    private Path input;

    @Mixin
    private EngineOption engine;

    @Mixin
    private CommonOptions common;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        ReaderSettings settings =
                engine.settings().withThreads(common.threads()).withConcealment(true);
        Verification result;
        try (StreamDecoder decoder = StreamDecoder.open(Files.newByteChannel(input), input.toString(), settings);
                Progress progress = common.progress("verify", decoder.track().frameCount())) {
            result = Verification.of(decoder, progress::step);
        }
        String name = Failures.oneLine(input.toString());
        for (Verification.Damage damage : result.damage()) {
            command.commandLine().getErr().println("duolux: " + name + ": " + damage);
        }
        if (!result.damage().isEmpty()) {
            return CommandLine.ExitCode.SOFTWARE;
        }
        common.out().println(name + ": ok, " + result.frames() + (result.frames() == 1 ? " frame" : " frames"));
        return CommandLine.ExitCode.OK;
    }
}
