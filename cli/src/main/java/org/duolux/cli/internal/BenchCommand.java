package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.duolux.bench.internal.codec.DuoluxSetting;
import org.duolux.bench.internal.codec.Hdr10Anchor;
import org.duolux.bench.internal.rd.BdTable;
import org.duolux.bench.internal.rd.BenchResult;
import org.duolux.bench.internal.rd.Codec;
import org.duolux.bench.internal.rd.Input;
import org.duolux.bench.internal.rd.RateDistortionRun;
import org.duolux.bench.internal.report.ReportFiles;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.Limits;
import org.duolux.format.internal.nal.VideoCodec;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.Masters;
import org.duolux.metrics.internal.clip.Metric;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux bench}. */
@Command(description = "Measure rate-distortion curves of Duolux settings beside plain HDR10.")
final class BenchCommand implements Callable<Integer> {
    /** What {@code --anchor} takes. */
    enum Anchor {
        X264,
        X265
    }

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
    private List<Anchor> anchors;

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
        if (inputs.contains(Masters.STANDARD_INPUT)) {
            throw common.usage("bench reads each master many times, so it cannot take standard input");
        }
        List<Path> inputFiles = new ArrayList<>();
        for (String input : inputs) {
            inputFiles.addAll(Masters.files(input));
        }
        for (Path output : ReportFiles.paths(folder)) {
            CommonOptions.checkDistinct(output, inputFiles);
        }
        try (var workers = new Workers(common.threads())) {
            RateDistortionRun run = plan(workers);
            InputOptions options = master.toInputOptions(common, workers);
            try (ReportFiles files = ReportFiles.create(folder, common.force())) {
                BenchResult result = run.run(
                        inputs.stream().map(input -> Input.of(input, options)).toList());
                files.write(result);
                common.out().print(BdTable.of(result).text() + "\nReport: " + files.page() + "\n");
                common.out().flush();
            }
        }
        return 0;
    }

    private RateDistortionRun plan(Workers workers) {
        var playback =
                new InputOptions(null, null, null, null, FrameRange.ALL, null, Limits.DEFAULT, workers, notice -> {});
        try {
            List<Codec> ours = (settings.isEmpty()
                            ? Stream.of("")
                            : settings.stream().map(String::strip).distinct())
                    .map(text -> setting(text, playback))
                    .toList();
            List<Codec> theirs = anchors.stream()
                    .distinct()
                    .<Codec>map(anchor -> new Hdr10Anchor(
                            anchor == Anchor.X264 ? VideoCodec.H264 : VideoCodec.HEVC, anchorCrfs, playback))
                    .toList();
            return new RateDistortionRun(
                    ours, theirs, Metric.ofKeys(metricNames), viewing.toConditions(common), workers, common::notice);
        } catch (IllegalArgumentException e) {
            throw common.usage(String.valueOf(e.getMessage()));
        }
    }

    private Codec setting(String text, InputOptions playback) {
        var coding = new CodingOptions();
        CommandLine.ParseResult parsed = NestedOptions.parse(coding, text, "--setting", common);
        if (parsed.hasMatchedOption("--crf") || parsed.hasMatchedOption("--bitrate")) {
            throw common.usage("--setting cannot fix the rate; give bench its own --crf, with a list");
        }
        EncoderSettings chosen =
                coding.toBuilder().tunePsnr(true).threads(common.threads()).build();
        return new DuoluxSetting(("duolux " + text).strip(), chosen, crfs, playback);
    }
}
