package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.duolux.jobs.PackageJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux package}. */
@Command(description = "Write a streaming site from Duolux files: HLS, DASH, and a page that plays them in HDR.")
final class PackageCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "IN",
            arity = "1..*",
            description = "A Duolux file, or several renditions of one video whose keyframes align.")
    private List<Path> inputs;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            required = true,
            description = "Where to put index.html, master.m3u8, manifest.mpd and the segments.")
    private Path folder;

    @Option(names = "--title", paramLabel = "TEXT", description = "The page's title. Default: the first file's name.")
    private @Nullable String title;

    @Option(
            names = "--segment",
            paramLabel = "SECONDS",
            description = "Start a segment at each multiple of this, where every file must have a keyframe. "
                    + "Default: at shared keyframes, about 2 seconds apart.")
    private @Nullable Double segmentSeconds;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        PackageJob job = PackageJob.of(inputs).overwrite(common.force());
        if (segmentSeconds != null) {
            job = job.segment(Duration.ofNanos(Math.round(segmentSeconds * 1e9)));
        }
        (title == null ? job : job.title(title)).writeTo(folder, common);
        return 0;
    }
}
