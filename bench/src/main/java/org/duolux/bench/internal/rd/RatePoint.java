package org.duolux.bench.internal.rd;

import java.math.BigDecimal;
import java.util.Map;
import org.duolux.metrics.internal.clip.Figure;

/**
 * One measured encoding.
 *
 * @param sdrBytes the part of {@code bytes} that is an SDR stream; 0 if there is none
 */
public record RatePoint(double crf, long bytes, long sdrBytes, Map<Figure, Double> scores) {
    /** The rate factor without a needless ".0". */
    public String crfText() {
        return BigDecimal.valueOf(crf).stripTrailingZeros().toPlainString();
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
