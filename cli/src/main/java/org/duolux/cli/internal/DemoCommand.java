package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.duolux.jobs.internal.Demo;
import org.duolux.metrics.internal.compare.TextReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code duolux demo}. */
@Command(description = "Render a short HDR scene, then encode, decode and compare it.")
final class DemoCommand implements Callable<Integer> {

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description = "Where to put the files. Default: a new temporary folder.")
    private @Nullable Path chosenFolder;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        Path folder = chosenFolder == null ? Files.createTempDirectory("duolux-demo-") : chosenFolder;
        Demo demo = Demo.run(folder, common.threads(), common.force(), common);
        common.print("master   " + demo.master() + "\nencoded  " + demo.movie() + " (plays anywhere as SDR)\ndecoded  "
                + demo.decoded()
                + "\nsize     " + demo.survey().baseBytes() + " bytes of SDR video and "
                + demo.survey().enhancementBytes() + " of HDR data\n\n"
                + TextReport.of(demo.comparison(), false) + "\nTo watch it in HDR: duolux play "
                + PlayCommand.quoted(demo.movie()) + " --browser\n");
        return 0;
    }
}
