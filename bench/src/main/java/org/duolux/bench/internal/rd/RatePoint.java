package org.duolux.bench.internal.rd;

import java.math.BigDecimal;
import java.util.Map;
import org.duolux.metrics.internal.clip.Figure;

/**
 * One measured encoding.
 *
 * @param crf NaN for a point from elsewhere that gives none
 * @param sdrBytes the part of {@code bytes} that is an SDR stream; 0 if there is none
 */
public record RatePoint(double crf, long bytes, long sdrBytes, Map<Figure, Double> scores, Times times) {
    /** By the clock on the wall: from the master's files to coded ones, and from those to linear light. */
    public record Times(double encodeSeconds, double decodeSeconds) {
        public static final Times UNKNOWN = new Times(Double.NaN, Double.NaN);
    }

    /** A point that was not timed. */
    public RatePoint(double crf, long bytes, long sdrBytes, Map<Figure, Double> scores) {
        this(crf, bytes, sdrBytes, scores, Times.UNKNOWN);
    }

    /** A rate factor without a needless ".0"; empty for NaN. */
    public static String crfText(double crf) {
        return Double.isNaN(crf)
                ? ""
                : BigDecimal.valueOf(crf).stripTrailingZeros().toPlainString();
    }

    public String crfText() {
        return crfText(crf);
    }

    /** The figure's score, or NaN if the clip has none. */
    public double score(Figure figure) {
        return scores.getOrDefault(figure, Double.NaN);
    }

    /** The score on a scale where higher is better. An error falls as a power of the rate, hence its logarithm. */
    double quality(Figure figure) {
        return figure.better() == Figure.Better.HIGHER ? score(figure) : -Math.log(score(figure));
    }
}
