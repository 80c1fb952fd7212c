package org.duolux.jobs.internal.encode;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.duolux.format.internal.support.Stops;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.clip.Metric;
import org.jspecify.annotations.Nullable;

/**
 * What a file must reach: a size that it may not pass, or a score that it may not fall short of.
 *
 * @param figure null for the size in bytes
 */
public record Target(@Nullable Figure figure, double value) implements Serializable {
    private static final String SIZE = "size";
    private static final double DECIBELS_PER_HALVING = 6.02;

    /** A score of nothing at all has no logarithm. */
    private static final double LEAST = 1e-6;

    /**
     * @param name {@code size}, a figure such as {@code vdp-p75}, or a metric, which stands for its first figure
     * @throws IllegalArgumentException if there is no such target
     */
    public static Target of(String name, double value) {
        String key = name.replace('_', '-');
        List<Figure> figures = Stream.of(Figure.values())
                .filter(figure -> figure.better() != Figure.Better.NEITHER
                        && Metric.ofKeys(List.of("all")).contains(figure.metric()))
                .toList();
        Figure figure = figures.stream()
                .filter(each -> keyOf(each).equals(key) || each.metric().key().equals(key))
                .findFirst()
                .orElse(null);
        if (figure == null && !key.equals(SIZE)) {
            throw new IllegalArgumentException("'" + name + "' is not one of the targets size, "
                    + figures.stream().map(Target::keyOf).collect(Collectors.joining(", ")));
        }
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException("a target must be a positive number, not " + value);
        }
        return new Target(figure, value);
    }

    private static String keyOf(Figure figure) {
        return figure.key().replace('_', '-');
    }

    /** Whether a higher rate factor helps to meet it. */
    boolean isSize() {
        return figure == null;
    }

    /** A size or an error in doublings, on which scale it is nearly a straight line in the rate factor. */
    double doublings(double score) {
        if (figure != null && figure.title().endsWith("(dB)")) {
            return -Math.min(score, 1 / LEAST) / DECIBELS_PER_HALVING;
        }
        return Stops.exact(
                Math.max(figure != null && figure.better() == Figure.Better.HIGHER ? 1 - score : score, LEAST));
    }

    /** How far inside the target a result may lie, in doublings: 3 % of a size, 0.15 dB, or 5 % of an error. */
    double tolerance() {
        return figure == null
                ? Stops.exact(1.03)
                : figure.title().endsWith("(dB)") ? 0.15 / DECIBELS_PER_HALVING : Stops.exact(1.05);
    }

    String describe(double score) {
        return figure == null ? (long) score + " bytes" : keyOf(figure) + " " + figure.format(score);
    }
}
