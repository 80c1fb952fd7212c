package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.duolux.conformance.internal.Suite;
import org.duolux.conformance.internal.decoding.CommandCheck;
import org.duolux.conformance.internal.decoding.CommandTemplate;
import org.duolux.conformance.internal.decoding.DecoderCheck;
import org.duolux.conformance.internal.decoding.EngineCheck;
import org.duolux.conformance.internal.report.Report;
import org.duolux.conformance.internal.report.ReportFolder;
import org.duolux.conformance.internal.vector.TestVector;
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
            throw common.usage("--export runs nothing, so it cannot go with --engine, --decoder or --report");
        }
        DecoderCheck check = check();
        Suite suite = suite();
        if (export != null) {
            TestVector.export(suite.vectors(), export, common.force());
            return CommandLine.ExitCode.OK;
        }
        try (ReportFolder files = report == null ? null : new ReportFolder(report, common.force())) {
            Report outcome = suite.run(check);
            common.out().print(outcome.table());
            common.out().flush();
            if (files != null) {
                files.write(outcome);
            }
            return outcome.passed() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
        }
    }

    private Suite suite() throws IOException {
        Suite suite = decoder == null && export == null
                ? Suite.whole()
                : Suite.whole().withoutEncoder();
        try {
            return suite.select(cases);
        } catch (IllegalArgumentException e) {
            throw common.usage(String.valueOf(e.getMessage()));
        }
    }

    private DecoderCheck check() {
        if (decoder == null) {
            return new EngineCheck(engine.settings().withThreads(common.threads()));
        }
        if (engineGiven()) {
            throw common.usage("give --engine or --decoder, not both");
        }
        try {
            return new CommandCheck(new CommandTemplate(decoder), CommandCheck.PATIENCE);
        } catch (IllegalArgumentException e) {
            throw common.usage("--decoder: " + e.getMessage());
        }
    }

    private boolean engineGiven() {
        return command.commandLine().getParseResult().hasMatchedOption("--engine");
    }
}
