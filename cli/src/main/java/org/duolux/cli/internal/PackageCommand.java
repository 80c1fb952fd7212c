package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.duolux.jobs.PackageJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux package}. */
@Command(description = "Write a static site that plays a Duolux file: HDR where the browser can, SDR elsewhere.")
final class PackageCommand implements Callable<Integer> {
    @Parameters(paramLabel = "IN", description = "A Duolux file.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            required = true,
            description = "Where to put index.html, the player and the video.")
    private Path folder;

    @Option(names = "--title", paramLabel = "TEXT", description = "The page's title. Default: the file's name.")
    private @Nullable String title;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        PackageJob job = PackageJob.of(input).overwrite(common.force());
        (title == null ? job : job.title(title)).writeTo(folder, common);
        return 0;
    }
}
