package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.Masters;
import org.duolux.media.internal.PendingFile;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.compare.Clip;
import org.duolux.metrics.internal.compare.ClipPair;
import org.duolux.metrics.internal.compare.Comparison;
import org.duolux.metrics.internal.compare.CsvReport;
import org.duolux.metrics.internal.compare.JsonReport;
import org.duolux.metrics.internal.compare.Limit;
import org.duolux.metrics.internal.compare.SdrClip;
import org.duolux.metrics.internal.compare.TextReport;
import org.duolux.metrics.internal.vdp.MapPainter;
import org.duolux.metrics.internal.vdp.ViewingConditions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code duolux compare}. */
@Command(description = "Measure how a clip or still differs from a reference.")
final class CompareCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "REF", description = "Anything that encode reads, or a Duolux file.")
    private String reference;

    @Parameters(index = "1", paramLabel = "TEST", description = "The same, of equal size and length.")
    private String test;

    @Option(
            names = "--metric",
            paramLabel = "M",
            split = ",",
            description = "vdp, pu-psnr, pu-ssim, delta-e, flicker (the default five), uqi, snr, mpsnr, hdr-vqm, or all"
                    + " of those. Or tmqi, for an SDR picture as TEST.")
    private List<String> metricNames = new ArrayList<>();

    @Option(names = "--json", description = "Print the report as JSON.")
    private boolean json;

    @Option(names = "--csv", description = "Print the report as CSV.")
    private boolean csv;

    @Option(names = "--per-frame", description = "List every frame in the text report too.")
    private boolean perFrame;

    @Option(
            names = "--map",
            paramLabel = "F.png",
            description = "Draw where HDR-VDP sees a difference in the worst frame.")
    private @Nullable Path map;

    @Option(
            names = "--fail-above",
            paramLabel = "FIGURE=N",
            description = "Exit with status 1 if a figure is above N, as in vdp_p75=1 or worst_vdp_p75=5.")
    private List<String> upperLimits = new ArrayList<>();

    @Option(
            names = "--fail-below",
            paramLabel = "FIGURE=N",
            description = "Exit with status 1 if a figure is below N, as in pu_psnr=40.")
    private List<String> lowerLimits = new ArrayList<>();

    @Mixin
    private ViewingOptions viewing;

    @Mixin
    private MasterOptions master;

    @Option(
            names = "--test-options",
            paramLabel = "OPTIONS",
            parameterConsumer = NestedOptions.Verbatim.class,
            description = "Input options for TEST, in quotes. Default: the same as for REF.")
    private List<String> testOptions = List.of();

    @Mixin
    private CommonOptions common;

    @Spec
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        checkUsage();
        List<Limit> limits = new ArrayList<>();
        Set<Metric> metrics;
        try {
            upperLimits.forEach(text -> limits.add(Limit.parse(Limit.Side.ABOVE, text)));
            lowerLimits.forEach(text -> limits.add(Limit.parse(Limit.Side.BELOW, text)));
            metrics = metrics(limits);
        } catch (IllegalArgumentException e) {
            throw common.usage(String.valueOf(e.getMessage()));
        }
        Comparison comparison = map == null ? compare(metrics) : compareAndDraw(metrics, map);
        common.out().print(report(comparison));
        common.out().flush();
        List<String> breaches = limits.stream()
                .flatMap(limit -> limit.breach(comparison.summary()).stream())
                .toList();
        breaches.forEach(
                breach -> command.commandLine().getErr().println("duolux: " + Failures.oneLine(test + ": " + breach)));
        return breaches.isEmpty() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
    }

    private void checkUsage() {
        if (json && csv) {
            throw common.usage("give --json or --csv, not both");
        }
        if (reference.equals(Masters.STANDARD_INPUT) && test.equals(Masters.STANDARD_INPUT)) {
            throw common.usage("only one of REF and TEST can be standard input");
        }
        if (map != null && !map.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw common.usage("--map writes PNG, so its name must end in .png");
        }
    }

    /** Those named or else the usual ones, and those that the limits and the map need. */
    private Set<Metric> metrics(List<Limit> limits) {
        Set<Metric> metrics = Metric.ofKeys(metricNames);
        limits.forEach(limit -> metrics.add(limit.figure().metric()));
        if (metricNames.isEmpty() && !metrics.contains(Metric.TMQI)) {
            metrics.addAll(Metric.USUAL);
        }
        if (map != null) {
            metrics.add(Metric.VDP);
        }
        if (metrics.contains(Metric.TMQI) && metrics.size() > 1) {
            throw common.usage("tmqi reads TEST as SDR, so it cannot go with another metric or with --map");
        }
        return metrics;
    }

    private Comparison compareAndDraw(Set<Metric> metrics, Path target) throws IOException {
        CommonOptions.checkDistinct(target, Masters.files(reference));
        CommonOptions.checkDistinct(target, Masters.files(test));
        try (PendingFile file = PendingFile.create(target, common.force())) {
            Comparison comparison = compare(metrics);
            Files.write(file.path(), MapPainter.png(comparison.worstMap().orElseThrow()));
            file.commit();
            return comparison;
        }
    }

    private Comparison compare(Set<Metric> metrics) throws IOException {
        ViewingConditions conditions = viewing.toConditions(common);
        try (var workers = new Workers(common.threads())) {
            InputOptions forReference = master.toInputOptions(common, workers);
            InputOptions forTest = testMaster().toInputOptions(common, workers);
            Clip tested =
                    metrics.contains(Metric.TMQI) ? new SdrClip(test, forTest) : () -> Masters.open(test, forTest);
            try (ClipPair clips = ClipPair.open(() -> Masters.open(reference, forReference), tested);
                    Progress progress =
                            common.progress("compare", clips.reference().frameCount())) {
                return Comparison.of(clips, metrics, conditions, workers, progress::step);
            }
        }
    }

    private MasterOptions testMaster() {
        if (testOptions.isEmpty()) {
            return master;
        }
        var own = new MasterOptions();
        NestedOptions.parse(own, String.join(" ", testOptions), "--test-options", common);
        return own;
    }

    private String report(Comparison comparison) {
        if (json) {
            return Json.of(JsonReport.of(comparison)) + "\n";
        }
        return csv ? CsvReport.of(comparison) : TextReport.of(comparison, perFrame);
    }
}
