package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.duolux.jobs.StripJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux strip}. */
@Command(description = "Remove the HDR data, leaving the SDR video and the sound as they are.")
final class StripCommand implements Callable<Integer> {
    @Parameters(paramLabel = "IN", description = "A two-layer Duolux file.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            required = true,
            description = "The .mp4 or .mkv file to write.")
    private Path output;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        StripJob.of(input).overwrite(common.force()).writeTo(output, common);
        return 0;
    }
}
