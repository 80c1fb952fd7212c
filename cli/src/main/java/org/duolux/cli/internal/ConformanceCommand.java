package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.duolux.conformance.internal.Conformance;
import org.duolux.media.internal.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code duolux conformance}. */
@Command(
        description = "Test a decoder against the format's vectors, and the encoder against perceptual limits.",
        sortOptions = false)
final class ConformanceCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "CASE",
            description = "Cases to run, by name or by group: core, full or encoder. Default: all.")
    private List<String> cases = new ArrayList<>();

    @Mixin
    private EngineOption engine;

    @Option(
            names = "--decoder",
            paramLabel = "'COMMAND {in} {out}'",
            description = "Test another program. It writes L, u' and v' as 16-bit little-endian planes.")
    private @Nullable String decoder;

    @Option(
            names = "--report",
            paramLabel = "FOLDER",
            description = "Write junit.xml there, and an HDR-VDP map of each failure.")
    private @Nullable Path report;

    @Option(names = "--export", paramLabel = "FOLDER", description = "Write the vectors there, and run nothing.")
    private @Nullable Path export;

    @Mixin
    private CommonOptions common;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        if (export != null && (engineGiven() || decoder != null || report != null)) {
            throw new UsageException("--export runs nothing, so it cannot go with --engine, --decoder or --report");
        }
        if (decoder != null && engineGiven()) {
            throw new UsageException("give --engine or --decoder, not both");
        }
        if (export != null) {
            Conformance.export(cases, export, common.force());
            return CommandLine.ExitCode.OK;
        }
        var outcome = Conformance.run(
                cases, engine.settings().withThreads(common.threads()), decoder, report, common.force());
        common.print(outcome.table());
        return outcome.passed() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
    }

    private boolean engineGiven() {
        return command.commandLine().getParseResult().hasMatchedOption("--engine");
    }
}
