package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.UsageException;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.compare.Comparison;
import org.duolux.metrics.internal.compare.CsvReport;
import org.duolux.metrics.internal.compare.JsonReport;
import org.duolux.metrics.internal.compare.Limit;
import org.duolux.metrics.internal.compare.TextReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux compare}. */
@Command(description = "Measure how a clip or still differs from a reference.")
final class CompareCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "REF", description = "Anything that encode reads, or a Duolux file.")
    private String reference;

    @Parameters(
            index = "1",
            paramLabel = "TEST",
            description = "The same, of equal length. A smaller rendition is scaled up.")
    private String test;

    @Option(
            names = "--metric",
            paramLabel = "M",
            split = ",",
            description = "vdp, pu-psnr, pu-ssim, delta-e, flicker (the default five), uqi, snr, mpsnr, hdr-vqm,"
                    + " wpsnr, pq-psnr, de100, psnr-l100, log-psnr, dri, or all of those. Or tmqi, for an SDR picture"
                    + " as TEST. Or psnr and ssim, which are the default for two SDR videos.")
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
            description = "Draw where HDR-VDP sees a difference in the worst frame, or with --metric dri its"
                    + " distortions.")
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

    @Override
    public Integer call() throws IOException {
        if (json && csv) {
            throw new UsageException("give --json or --csv, not both");
        }
        if (map != null && !map.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new UsageException("--map writes PNG, so its name must end in .png");
        }
        List<Limit> limits = UsageException.checking(() -> Stream.concat(
                        upperLimits.stream().map(text -> Limit.parse(Limit.Side.ABOVE, text)),
                        lowerLimits.stream().map(text -> Limit.parse(Limit.Side.BELOW, text)))
                .toList());
        Comparison comparison = compare(metrics(limits));
        common.print(report(comparison));
        List<String> breaches = limits.stream()
                .flatMap(limit -> limit.breach(comparison.summary()).stream())
                .toList();
        breaches.forEach(breach -> common.complain(test + ": " + breach));
        return breaches.isEmpty() ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
    }

    /** Those named or else the usual ones, and those that the limits need. */
    private Set<Metric> metrics(List<Limit> limits) throws IOException {
        Set<Metric> metrics = UsageException.checking(() -> Metric.ofKeys(metricNames));
        limits.forEach(limit -> metrics.add(limit.figure().metric()));
        if (metricNames.isEmpty() && metrics.stream().allMatch(Metric::isForHdr)) {
            metrics.addAll(Comparison.usualMetrics(master.of(reference), new Monitor(common)));
        }
        return metrics;
    }

    private Comparison compare(Set<Metric> metrics) throws IOException {
        MasterOptions forTest = testOptions.isEmpty()
                ? master
                : NestedOptions.parse(new MasterOptions(), String.join(" ", testOptions), "--test-options");
        var request = new Comparison.Request(
                master.of(reference), forTest.of(test), metrics, viewing.toConditions(), common.threads());
        var monitor = new Monitor(common);
        return map == null
                ? Comparison.of(request, monitor)
                : Comparison.withMap(request, map, common.force(), monitor);
    }

    private String report(Comparison comparison) {
        if (json) {
            return Json.of(JsonReport.of(comparison)) + "\n";
        }
        return csv ? CsvReport.of(comparison) : TextReport.of(comparison, perFrame);
    }
}
