package org.duolux.bench.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.duolux.bench.internal.codec.Command;
import org.duolux.bench.internal.points.PointsFile;
import org.duolux.bench.internal.rd.BdTable;
import org.duolux.bench.internal.rd.BenchResult;
import org.duolux.bench.internal.rd.ClipResult;
import org.duolux.bench.internal.rd.FinishedPoints;
import org.duolux.bench.internal.rd.ImportedCurve;
import org.duolux.bench.internal.rd.Input;
import org.duolux.bench.internal.rd.RateDistortionRun;
import org.duolux.bench.internal.report.JsonReport;
import org.duolux.bench.internal.report.ReportFiles;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.internal.support.Kernels;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.Progress;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.Release;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.ffmpeg.Inventory;
import org.duolux.media.internal.input.Masters;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/**
 * A rate-distortion run of Duolux beside anchors, rivals, outside codecs and points measured elsewhere.
 *
 * @param extraMetrics measured besides PU21-PSNR and ΔE ITP
 * @param command the words that asked for the run, for the report
 */
public record Bench(
        Curves curves,
        List<Path> pointFiles,
        Set<Metric> extraMetrics,
        ViewingConditions viewing,
        int threads,
        List<String> command) {
    /** Where in the report's folder the points wait until a run is complete. */
    private static final String FINISHED = "finished-points";

    /**
     * The result of a run.
     *
     * @param text the table, for a terminal
     * @param complete whether every point that was asked for is in it
     */
    public record Outcome(String text, String json, boolean complete) {}

    /**
     * Writes the report into a folder. Each point measured gives a notice.
     *
     * @param complaints takes a line for each failure, after which the run goes on
     */
    public Outcome run(
            List<Master> masters, Path folder, boolean overwrite, Progress progress, Consumer<String> complaints)
            throws IOException {
        check(masters, folder, overwrite);
        List<String> failures = new ArrayList<>();
        Consumer<String> failed = complaints.andThen(failures::add);
        try (var workers = new Workers(threads)) {
            Curves.Lineup lineup =
                    UsageException.checking(() -> curves.lineUp(InputOptions.DEFAULT.withWorkers(workers)));
            List<Input> inputs = open(masters, workers, new Monitor(progress));
            var plan = new RateDistortionRun.Plan(
                    lineup.codecs(),
                    imported(inputs, lineup, progress, failed),
                    lineup.anchors(),
                    metrics(),
                    viewing,
                    environment());
            var finished = new FinishedPoints(folder.resolve(FINISHED));
            var run = new RateDistortionRun(plan, finished, workers, progress::notice, failed);
            checkAnchors(lineup.anchors(), run.settings().keySet());
            try (ReportFiles files = ReportFiles.create(folder, overwrite)) {
                List<ClipResult> clips = new ArrayList<>();
                for (Input input : inputs) {
                    clips.add(run.run(input));
                }
                var provenance = new BenchResult.Provenance(
                        new Command(command).toString(), plan.environment(), run.settings(), failures);
                var result = new BenchResult(leadingFigures(), viewing, clips, provenance);
                files.write(result);
                if (failures.isEmpty()) {
                    finished.clear();
                }
                String text = BdTable.of(result).text() + "\nReport: " + files.page() + "\n";
                return new Outcome(text, JsonReport.of(result), failures.isEmpty());
            }
        }
    }

    private void check(List<Master> masters, Path folder, boolean overwrite) throws IOException {
        for (Metric metric : extraMetrics) {
            if (!metric.isForHdr()) {
                throw new UsageException(metric.key() + " scores SDR pictures, and the curves are of HDR ones");
            }
        }
        List<Path> inputs = new ArrayList<>(pointFiles);
        for (Master master : masters) {
            if (Masters.isPipe(master.name())) {
                throw new UsageException("bench reads each master many times, so it cannot take a pipe");
            }
            inputs.addAll(Masters.files(master.name()));
        }
        for (Path output : ReportFiles.paths(folder)) {
            PendingFile.checkDistinct(output, inputs);
            if (Files.exists(output)) {
                PendingFile.check(output, overwrite);
            }
        }
    }

    /** Every input is opened first, so that a bad last one does not waste the hours spent on the others. */
    private static List<Input> open(List<Master> masters, Workers workers, Monitor monitor) throws IOException {
        List<Input> inputs = new ArrayList<>();
        for (Master master : masters) {
            InputOptions options = InputOptions.of(master, Limits.DEFAULT, workers, monitor);
            inputs.add(Input.of(master, () -> Masters.open(master.name(), options)));
        }
        return inputs;
    }

    /** A curve whose name is taken, as by a curve of this run, gets the name of its file too. */
    private List<ImportedCurve> imported(
            List<Input> inputs, Curves.Lineup lineup, Progress progress, Consumer<String> failed) throws IOException {
        List<String> clips = inputs.stream().map(Input::name).toList();
        List<Figure> figures =
                metrics().stream().flatMap(metric -> metric.figures().stream()).toList();
        Set<String> taken = new HashSet<>();
        lineup.codecs().forEach(codec -> taken.add(codec.name()));
        List<ImportedCurve> imported = new ArrayList<>();
        for (Path file : pointFiles) {
            try {
                for (ImportedCurve curve : PointsFile.read(file, clips, figures, progress::notice)) {
                    String name = curve.name();
                    while (!taken.add(name)) {
                        name += " (" + file + ")";
                    }
                    imported.add(new ImportedCurve(name, curve.file(), curve.rows()));
                }
            } catch (InvalidMediaException e) {
                failed.accept(String.valueOf(e.getMessage()));
            }
        }
        return imported;
    }

    private static void checkAnchors(List<String> anchors, Set<String> names) {
        for (String anchor : anchors) {
            if (!names.contains(anchor)) {
                throw new UsageException("--anchor: '" + anchor
                        + "' is not x264, x265 or svtav1, one of those with -hlg, or the name of a curve");
            }
        }
        if (anchors.containsAll(names)) {
            throw new UsageException("--anchor leaves no curve to compare");
        }
    }

    private Set<Metric> metrics() {
        Set<Metric> metrics = EnumSet.of(Metric.PU_PSNR, Metric.DELTA_E);
        metrics.addAll(extraMetrics);
        return metrics;
    }

    /** Each metric's first figure, and PU21-PSNR before all. */
    private List<Figure> leadingFigures() {
        return metrics().stream()
                .map(metric -> metric.figures().get(0))
                .sorted(Comparator.comparing(figure -> figure != Figure.PU_PSNR))
                .toList();
    }

    private Map<String, String> environment() throws IOException {
        Map<String, String> environment = new LinkedHashMap<>();
        environment.put("duolux", Release.version());
        environment.put("ffmpeg", Inventory.ffmpegVersion());
        environment.put("java", Runtime.version().toString());
        environment.put("kernels", Kernels.description());
        environment.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        environment.put("threads", Integer.toString(threads));
        return environment;
    }
}
