package org.duolux.metrics.internal.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import org.duolux.media.internal.input.SdrFootage;
import org.duolux.metrics.internal.clip.ClipMeter;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.clip.Summary;
import org.duolux.metrics.internal.vdp.MapPainter;
import org.duolux.metrics.internal.vdp.ProbabilityMap;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/**
 * The outcome of comparing two clips.
 *
 * @param frames each frame's own scores
 * @param worstMap the HDR-VDP map of the worst frame, if HDR-VDP was measured
 */
public record Comparison(
        MasterInfo reference,
        MasterInfo test,
        ViewingConditions viewing,
        Summary summary,
        List<Map<Figure, Double>> frames,
        Optional<ProbabilityMap> worstMap) {
    /** What to compare, and how. For TMQI the test is read as SDR. */
    public record Request(Master reference, Master test, Set<Metric> metrics, ViewingConditions viewing, int threads) {}

    /** Reads both clips to their ends. */
    public static Comparison of(Request request, Monitor monitor) throws IOException {
        return of(request, request.metrics, monitor);
    }

    private static Comparison of(Request request, Set<Metric> metrics, Monitor monitor) throws IOException {
        Master reference = request.reference;
        Master test = request.test;
        boolean sdr = metrics.contains(Metric.TMQI);
        if (sdr && metrics.size() > 1) {
            throw new UsageException("tmqi reads TEST as SDR, so it cannot go with another metric or with --map");
        }
        if (reference.name().equals(Master.STANDARD_INPUT) && test.name().equals(Master.STANDARD_INPUT)) {
            throw new UsageException("only one of REF and TEST can be standard input");
        }
        try (var workers = new Workers(request.threads)) {
            var forReference = InputOptions.of(reference, Limits.DEFAULT, workers, monitor);
            // The test has the reference's options unless it is given its own, and need not have a use for them.
            InputOptions own = InputOptions.of(test, Limits.DEFAULT, workers, monitor);
            InputOptions forTest = !own.withNotices(forReference.notices()).equals(forReference)
                    ? own
                    : own.withNotices(text -> {
                        if (!text.endsWith(InputOptions.UNUSED)) {
                            monitor.notice(text);
                        }
                    });
            try (ClipPair clips = ClipPair.open(
                            () -> Masters.open(reference.name(), forReference),
                            () -> sdr
                                    ? SdrFootage.openAsCodes(test.name(), forTest)
                                    : Masters.open(test.name(), forTest));
                    Monitor.Task progress =
                            monitor.start("compare", clips.reference().frameCount())) {
                return of(clips, metrics, request.viewing, workers, progress::step);
            }
        }
    }

    /** The same, and writes the HDR-VDP map of the worst frame as a PNG file. */
    public static Comparison withMap(Request request, Path target, boolean overwrite, Monitor monitor)
            throws IOException {
        PendingFile.checkDistinct(target, Masters.files(request.reference.name()));
        PendingFile.checkDistinct(target, Masters.files(request.test.name()));
        try (PendingFile file = PendingFile.create(target, overwrite)) {
            Comparison comparison =
                    of(request, EnumSet.of(Metric.VDP, request.metrics.toArray(Metric[]::new)), monitor);
            Files.write(file.path(), MapPainter.png(comparison.worstMap.orElseThrow()));
            file.commit();
            return comparison;
        }
    }

    static Comparison of(
            ClipPair clips, Set<Metric> metrics, ViewingConditions viewing, Workers workers, Runnable frameDone)
            throws IOException {
        var meter = new ClipMeter(metrics, viewing, clips.reference().frameRate(), workers);
        List<Map<Figure, Double>> frames = new ArrayList<>();
        clips.forEachFrame((reference, test) -> {
            frames.add(meter.add(reference, test));
            frameDone.run();
        });
        return new Comparison(clips.reference(), clips.test(), viewing, meter.summary(), frames, meter.worstMap());
    }
}
