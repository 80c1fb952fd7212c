package org.duolux.bench.internal.rd;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.MasterInfo;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/** Codes each clip with every codec at every rate factor. A point that fails is reported, and the rest go on. */
public final class RateDistortionRun {
    private final Plan plan;
    private final FinishedPoints finished;
    private final Workers workers;
    private final Consumer<String> progress;
    private final Consumer<String> failures;
    private final Map<String, String> settings = new LinkedHashMap<>();

    /**
     * What is to be measured.
     *
     * @param anchors the names of the curves with which all the others are compared
     * @param environment whatever else could change a point, so that one from before a change is not reused
     */
    public record Plan(
            List<Codec> codecs,
            List<ImportedCurve> imported,
            List<String> anchors,
            Set<Metric> metrics,
            ViewingConditions viewing,
            Map<String, String> environment) {}

    /**
     * @param progress takes a line for each point
     * @param failures takes a line for each curve that lacks points on a clip
     */
    public RateDistortionRun(
            Plan plan, FinishedPoints finished, Workers workers, Consumer<String> progress, Consumer<String> failures)
            throws IOException {
        this.plan = plan;
        this.finished = finished;
        this.workers = workers;
        this.progress = progress;
        this.failures = failures;
        for (Codec codec : plan.codecs) {
            settings.put(codec.name(), codec.description());
        }
        plan.imported.forEach(curve -> settings.put(curve.name(), "Measured elsewhere, and read from " + curve.file()));
    }

    /** By the name of the curve. */
    public Map<String, String> settings() {
        return settings;
    }

    public ClipResult run(Input input) throws IOException {
        var meter = new PointMeter(input, plan.metrics, plan.viewing, workers);
        Map<String, Series> all = new LinkedHashMap<>();
        List<Measurement> samples = new ArrayList<>();
        for (Codec codec : plan.codecs) {
            List<Measurement> curve = measure(input, meter, codec);
            var series = new Series(
                    codec.name(), curve.stream().map(Measurement::point).toList());
            all.put(codec.name(), series);
            if (!curve.isEmpty()) {
                // The first curve's middle point sets the rate at which all are pictured.
                Measurement common = samples.isEmpty() ? curve.get(curve.size() / 2) : samples.get(0);
                samples.add(curve.get(series.nearest(common.point().bytes())));
            }
        }
        double seconds =
                (double) meter.digests().frames() / input.info().frameRate().doubleValue();
        plan.imported.forEach(curve -> all.put(curve.name(), curve.on(input.name(), seconds)));
        List<Series> anchors = plan.anchors.stream().map(all::remove).toList();
        return new ClipResult(input.name(), input.info(), meter.digests(), List.copyOf(all.values()), anchors, samples);
    }

    private List<Measurement> measure(Input input, PointMeter meter, Codec codec) throws IOException {
        List<Measurement> curve = new ArrayList<>();
        Map<Double, String> failed = new LinkedHashMap<>();
        for (double crf : codec.crfs().stream().sorted().toList()) {
            String recipe = recipe(input.info(), meter.digests(), codec, crf);
            Optional<Measurement> kept = finished.find(recipe);
            Measurement measurement;
            try {
                measurement = kept.isPresent() ? kept.get() : meter.measure(codec, crf);
            } catch (InterruptedIOException e) {
                throw e;
            } catch (IOException e) {
                failed.put(crf, e instanceof NoSuchFileException ? e.getMessage() + ": no such file" : e.getMessage());
                continue;
            }
            if (kept.isEmpty()) {
                finished.keep(recipe, measurement);
            }
            curve.add(measurement);
            progress.accept(line(input, measurement) + (kept.isPresent() ? ", kept from an earlier run" : ""));
        }
        if (!failed.isEmpty()) {
            String crfs = failed.keySet().stream().map(RatePoint::crfText).collect(Collectors.joining(", "));
            failures.accept(input.name() + ": " + codec.name() + " has no point at CRF " + crfs + ": "
                    + failed.values().iterator().next());
        }
        return curve;
    }

    private String recipe(MasterInfo info, Digests digests, Codec codec, double crf) {
        return Stream.of(
                        plan.environment,
                        EnumSet.copyOf(plan.metrics),
                        plan.viewing,
                        digests,
                        List.of(info.width(), info.frameRate(), info.primaries(), info.gradedPeakNits()),
                        codec.name(),
                        settings.get(codec.name()),
                        crf)
                .map(String::valueOf)
                .collect(Collectors.joining("\n"));
    }

    private static String line(Input input, Measurement measurement) {
        RatePoint point = measurement.point();
        return String.format(
                Locale.ROOT,
                "%s: %s, CRF %s: %.1f kB, %.2f dB, Delta E %.2f",
                input.name(),
                measurement.codec(),
                point.crfText(),
                point.bytes() / 1e3,
                point.score(Figure.PU_PSNR),
                point.score(Figure.DELTA_E_ITP));
    }
}
