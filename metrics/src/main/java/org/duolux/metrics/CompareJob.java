package org.duolux.metrics;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.duolux.media.Master;
import org.duolux.media.Progress;
import org.duolux.media.internal.Monitor;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.compare.Comparison;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/**
 * Scores a clip against a reference of the same length and shape; a smaller clip is scaled up, with a notice.
 * Immutable: each method that takes a value gives a changed copy, or throws {@link IllegalArgumentException}.
 *
 * <pre>{@code
 * double decibels = CompareJob.of(master, encoded).metrics("pu-psnr").run().pooled().get("pu_psnr");
 * }</pre>
 */
public final class CompareJob {
    private final Master reference;
    private final Master test;
    private final Set<Metric> metrics;
    private final ViewingConditions viewing;
    private final int threads;

    private CompareJob(Master reference, Master test, Set<Metric> metrics, ViewingConditions viewing, int threads) {
        this.reference = Objects.requireNonNull(reference);
        this.test = Objects.requireNonNull(test);
        this.metrics = metrics;
        this.viewing = viewing;
        this.threads = threads;
    }

    /** Either may be any master, or a Duolux file. */
    public static CompareJob of(Path reference, Path test) {
        return of(Master.of(reference), Master.of(test));
    }

    public static CompareJob of(Master reference, Master test) {
        return new CompareJob(
                reference,
                test,
                Metric.USUAL,
                ViewingConditions.DEFAULT,
                Runtime.getRuntime().availableProcessors());
    }

    /** The metrics as {@code --metric} names them. The default is vdp, pu-psnr, pu-ssim, delta-e and flicker. */
    public CompareJob metrics(String first, String... more) {
        Set<Metric> named =
                Metric.ofKeys(Stream.concat(Stream.of(first), Stream.of(more)).toList());
        return new CompareJob(reference, test, named, viewing, threads);
    }

    /** The viewing conditions for HDR-VDP. The default is 29.79 pixels per degree, from half a metre. */
    public CompareJob viewing(double pixelsPerDegree, double distanceMetres) {
        return new CompareJob(
                reference, test, metrics, new ViewingConditions(pixelsPerDegree, distanceMetres), threads);
    }

    /** The default is the number of processors. */
    public CompareJob threads(int count) {
        return new CompareJob(reference, test, metrics, viewing, count);
    }

    public Scores run() throws IOException {
        return run(Progress.NONE);
    }

    public Scores run(Progress progress) throws IOException {
        Comparison comparison = Comparison.of(
                new Comparison.Request(reference, test, metrics, viewing, threads), new Monitor(progress));
        return new Scores(
                named(comparison.summary().pooled()),
                comparison.frames().stream().map(CompareJob::named).toList());
    }

    private static Map<String, Double> named(Map<Figure, Double> scores) {
        Map<String, Double> named = new LinkedHashMap<>();
        scores.forEach((figure, score) -> named.put(figure.key(), score));
        return Collections.unmodifiableMap(named);
    }
}
