package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.duolux.format.Limits;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.output.Stripper;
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
        common.checkMovieName(output);
        CommonOptions.checkDistinct(output, List.of(input));
        try (PendingFile file = PendingFile.create(output, common.force())) {
            Stripper.strip(input, file, Limits.DEFAULT);
            file.commit();
        }
        return 0;
    }
}
