package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.duolux.bench.internal.Bench;
import org.duolux.bench.internal.Curves;
import org.duolux.media.internal.UsageException;
import org.duolux.metrics.internal.clip.Metric;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code duolux bench}. */
@Command(description = "Measure rate-distortion curves of Duolux beside HDR10, published rivals and any codec.")
final class BenchCommand implements Callable<Integer> {
    static final String USUAL_CRFS = "9,14,19,24,29";

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "IN", arity = "1..*", description = "Masters: anything that encode reads, except a pipe.")
    private List<String> inputs;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description = "Where to put report.html and the other files. A run that was stopped goes on from the"
                    + " points that it left there. Default: bench-report.")
    private Path folder = Path.of("bench-report");

    @Option(
            names = "--setting",
            paramLabel = "OPTIONS",
            parameterConsumer = NestedOptions.Verbatim.class,
            description = "Options of encode, in quotes, for one curve; repeatable. \"\" is the defaults."
                    + " --tune psnr is implied.")
    private List<String> settings = List.of();

    @Option(
            names = "--crf",
            paramLabel = "N",
            split = ",",
            defaultValue = "12,17,22,27",
            description = "Duolux's rate factors. Default: ${DEFAULT-VALUE}.")
    private List<Double> crfs;

    @Option(
            names = "--anchor",
            paramLabel = "E",
            split = ",",
            defaultValue = "x264,x265",
            description =
                    "What the curves are compared with: HDR10 from x264, x265 or svtav1; HLG from x264-hlg (or hlg),"
                            + " x265-hlg or svtav1-hlg; or any curve by name. Default: ${DEFAULT-VALUE}.")
    private List<String> anchors;

    @Option(
            names = "--anchor-crf",
            paramLabel = "N",
            split = ",",
            defaultValue = USUAL_CRFS,
            description = "Their rate factors. Default: ${DEFAULT-VALUE}.")
    private List<Double> anchorCrfs;

    @Mixin
    private RivalOptions rivals;

    @ArgGroup(exclusive = false, multiplicity = "0..*", heading = "An outside codec; repeat these for another:%n")
    private List<OutsideCodecOptions> outside = new ArrayList<>();

    @Option(
            names = "--points",
            paramLabel = "FILE.csv",
            description = "Points measured elsewhere, with the columns of points.csv; repeatable.")
    private List<Path> pointFiles = new ArrayList<>();

    @Option(names = "--json", description = "Print report.json in place of the table.")
    private boolean json;

    @Option(
            names = "--metric",
            paramLabel = "M",
            split = ",",
            description = "Metrics of compare to use besides pu-psnr and delta-e.")
    private List<String> metricNames = new ArrayList<>();

    @Mixin
    private ViewingOptions viewing;

    @Mixin
    private MasterOptions master;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        var curves = new Curves(
                (settings.isEmpty()
                                ? Stream.of("")
                                : settings.stream().map(String::strip).distinct())
                        .map(this::setting)
                        .toList(),
                crfs,
                anchors,
                anchorCrfs,
                rivals.toRivals(),
                outside.stream().map(codec -> codec.toOutside(anchorCrfs)).toList());
        List<String> words = new ArrayList<>(List.of("duolux"));
        words.addAll(command.root().commandLine().getParseResult().originalArgs());
        var bench = new Bench(
                curves,
                pointFiles,
                UsageException.checking(() -> Metric.ofKeys(metricNames)),
                viewing.toConditions(),
                common.threads(),
                words);
        Bench.Outcome outcome =
                bench.run(inputs.stream().map(master::of).toList(), folder, common.force(), common, common::complain);
        common.print(json ? outcome.json() : outcome.text());
        return outcome.complete() ? 0 : 1;
    }

    private Curves.Setting setting(String text) {
        CodingOptions coding = NestedOptions.parse(new CodingOptions(), text, "--setting");
        if (coding.fixesRate()) {
            throw new UsageException("--setting cannot fix the rate; give bench its own --crf, with a list");
        }
        return new Curves.Setting(
                ("duolux " + text).strip(),
                coding.applyTo(common.encoderSettings().tunePsnr(true)),
                coding.tone.mapping());
    }
}
