package org.duolux.metrics.internal.clip;

import java.util.Map;

/**
 * The scores of a whole clip. A figure that could not be measured, such as the flicker of one frame, is absent.
 *
 * @param worst for each figure that single frames have, the first frame that scored worst
 */
public record Summary(long frames, Map<Figure, Double> pooled, Map<Figure, Worst> worst) {
    /** A frame, counted from the first one compared, and its score. */
    public record Worst(long frame, double score) {}

    /** The pooled score of a figure, which must have been measured. */
    public double score(Figure figure) {
        Double score = pooled.get(figure);
        if (score == null) {
            throw new IllegalArgumentException(figure.key() + " was not measured");
        }
        return score;
    }
}
