package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.duolux.bench.internal.Bench;
import org.duolux.media.internal.UsageException;
import org.duolux.metrics.internal.clip.Metric;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux bench}. */
@Command(description = "Measure rate-distortion curves of Duolux settings beside plain HDR10.")
final class BenchCommand implements Callable<Integer> {

    @Parameters(paramLabel = "IN", arity = "1..*", description = "Masters: anything that encode reads, except a pipe.")
    private List<String> inputs;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description = "Where to put report.html, points.csv and bd-rate.txt. Default: bench-report.")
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
            description = "The HDR10 encoders to compare with. Default: ${DEFAULT-VALUE}.")
    private List<Bench.Anchor> anchors;

    @Option(
            names = "--anchor-crf",
            paramLabel = "N",
            split = ",",
            defaultValue = "9,14,19,24,29",
            description = "Their rate factors. Default: ${DEFAULT-VALUE}.")
    private List<Double> anchorCrfs;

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
        var bench = new Bench(
                (settings.isEmpty()
                                ? Stream.of("")
                                : settings.stream().map(String::strip).distinct())
                        .map(this::setting)
                        .toList(),
                crfs,
                anchors,
                anchorCrfs,
                UsageException.checking(() -> Metric.ofKeys(metricNames)),
                viewing.toConditions(),
                common.threads());
        common.print(bench.run(inputs.stream().map(master::of).toList(), folder, common.force(), common));
        return 0;
    }

    private Bench.Setting setting(String text) {
        CodingOptions coding = NestedOptions.parse(new CodingOptions(), text, "--setting");
        if (coding.fixesRate()) {
            throw new UsageException("--setting cannot fix the rate; give bench its own --crf, with a list");
        }
        return new Bench.Setting(
                ("duolux " + text).strip(),
                coding.applyTo(common.encoderSettings().tunePsnr(true)),
                coding.tone.mapping());
    }
}
