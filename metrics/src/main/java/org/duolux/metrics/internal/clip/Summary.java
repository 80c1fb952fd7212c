package org.duolux.metrics.internal.clip;

import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The scores of a whole clip. A figure that could not be measured, such as the flicker of one frame, is absent.
 *
 * @param worst for each figure that single frames have, the first frame that scored worst
 */
public record Summary(long frames, Map<Figure, Double> pooled, Map<Figure, Worst> worst) {
    /** A frame, counted from the first one compared, and its score. */
    public record Worst(long frame, double score) {}

    static Summary of(List<Map<Figure, Double>> frames) {
        Map<Figure, DoubleSummaryStatistics> totals = new EnumMap<>(Figure.class);
        Map<Figure, Worst> worst = new EnumMap<>(Figure.class);
        for (int i = 0; i < frames.size(); i++) {
            long frame = i;
            frames.get(i).forEach((figure, score) -> {
                totals.computeIfAbsent(figure, unused -> new DoubleSummaryStatistics())
                        .accept(figure.pooling().term(score));
                if (figure.better() != Figure.Better.NEITHER) {
                    worst.merge(figure, new Worst(frame, score), (a, b) -> figure.isWorse(b.score, a.score) ? b : a);
                }
            });
        }
        Map<Figure, Double> pooled = new EnumMap<>(Figure.class);
        totals.forEach((figure, terms) -> pooled.put(figure, figure.pooling().pooled(terms)));
        return new Summary(frames.size(), pooled, worst);
    }

    /** The pooled score of a figure, which must have been measured. */
    public double score(Figure figure) {
        Double score = pooled.get(figure);
        if (score == null) {
            throw new IllegalArgumentException(figure.key() + " was not measured");
        }
        return score;
    }
}
