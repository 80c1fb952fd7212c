package org.duolux.metrics.internal.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.duolux.format.Limits;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.input.Masters;
import org.duolux.metrics.internal.clip.ClipMeter;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.clip.Summary;
import org.duolux.metrics.internal.vdp.DistortionMap;
import org.duolux.metrics.internal.vdp.MapPainter;
import org.duolux.metrics.internal.vdp.ProbabilityMap;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/**
 * The outcome of comparing two clips.
 *
 * @param scaledFrom the test's own size, if it was scaled up to the reference's
 * @param frames each frame's own scores
 * @param worstMap the HDR-VDP map of the worst frame, if HDR-VDP was measured
 * @param worstDistortions the same for the dynamic-range-independent metric
 */
public record Comparison(
        MasterInfo reference,
        MasterInfo test,
        Optional<Master.Size> scaledFrom,
        ViewingConditions viewing,
        Summary summary,
        List<Map<Figure, Double>> frames,
        Optional<ProbabilityMap> worstMap,
        Optional<DistortionMap> worstDistortions) {
    /** What to compare, and how. The metrics decide whether an input is read as SDR. */
    public record Request(Master reference, Master test, Set<Metric> metrics, ViewingConditions viewing, int threads) {}

    /** What to measure against this reference where the user does not choose. */
    public static Set<Metric> usualMetrics(Master reference, Monitor monitor) throws IOException {
        var options = InputOptions.of(reference, Limits.DEFAULT, Workers.NONE, monitor);
        return new Input(reference.name(), options).isSdrVideo() ? Metric.SDR : Metric.USUAL;
    }

    /** Reads both clips to their ends. */
    public static Comparison of(Request request, Monitor monitor) throws IOException {
        return of(request, request.metrics, monitor);
    }

    private static Comparison of(Request request, Set<Metric> metrics, Monitor monitor) throws IOException {
        Master reference = request.reference;
        Master test = request.test;
        if (metrics.contains(Metric.TMQI) && metrics.size() > 1) {
            throw new UsageException("tmqi reads TEST as SDR, so it cannot go with another metric or with --map");
        }
        if (!Collections.disjoint(metrics, Metric.SDR) && !Metric.SDR.containsAll(metrics)) {
            throw new UsageException(
                    "psnr and ssim read both inputs as SDR, so they cannot go with another metric or with --map");
        }
        if (reference.name().equals(Master.STANDARD_INPUT) && test.name().equals(Master.STANDARD_INPUT)) {
            throw new UsageException("only one of REF and TEST can be standard input");
        }
        try (var workers = new Workers(request.threads)) {
            var sides = new Sides(
                    new Input(reference.name(), InputOptions.of(reference, Limits.DEFAULT, workers, monitor)),
                    new Input(test.name(), InputOptions.of(test, Limits.DEFAULT, workers, monitor)),
                    metrics);
            try (ClipPair clips = sides.open();
                    Monitor.Task progress =
                            monitor.start("compare", clips.reference().frameCount())) {
                return of(clips, sides.scaledFrom(), metrics, request.viewing, workers, progress::step);
            }
        }
    }

    /** The same, and writes the worst frame's map as a PNG file: HDR-VDP's, unless only DRI is asked for. */
    public static Comparison withMap(Request request, Path target, boolean overwrite, Monitor monitor)
            throws IOException {
        PendingFile.checkDistinct(target, Masters.files(request.reference.name()));
        PendingFile.checkDistinct(target, Masters.files(request.test.name()));
        try (PendingFile file = PendingFile.create(target, overwrite)) {
            Set<Metric> metrics = request.metrics;
            Comparison comparison;
            if (metrics.contains(Metric.DRI) && !metrics.contains(Metric.VDP)) {
                comparison = of(request, monitor);
                Files.write(file.path(), MapPainter.png(comparison.worstDistortions.orElseThrow()));
            } else {
                comparison = of(request, EnumSet.of(Metric.VDP, metrics.toArray(Metric[]::new)), monitor);
                Files.write(file.path(), MapPainter.png(comparison.worstMap.orElseThrow()));
            }
            file.commit();
            return comparison;
        }
    }

    static Comparison of(
            ClipPair clips,
            Optional<Master.Size> scaledFrom,
            Set<Metric> metrics,
            ViewingConditions viewing,
            Workers workers,
            Runnable frameDone)
            throws IOException {
        var meter = new ClipMeter(metrics, viewing, clips.reference().frameRate(), workers);
        clips.forEachFrame((reference, test) -> {
            meter.add(reference, test);
            frameDone.run();
        });
        return new Comparison(
                clips.reference(),
                clips.test(),
                scaledFrom,
                viewing,
                meter.summary(),
                meter.frames(),
                meter.worstMap(),
                meter.worstDistortions());
    }
}
