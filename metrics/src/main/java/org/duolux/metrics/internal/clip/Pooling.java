package org.duolux.metrics.internal.clip;

import java.util.DoubleSummaryStatistics;
import org.duolux.metrics.internal.measure.Decibels;

/** How the scores of frames become the score of a clip. */
enum Pooling {
    MEAN,

    /** The mean of the noise, not of its logarithm, so that one perfect frame cannot outweigh the rest. */
    DECIBELS,

    ROOT_MEAN_SQUARE,
    LOWEST,
    HIGHEST;

    /** What is accumulated for a frame's score. */
    double term(double score) {
        return switch (this) {
            case DECIBELS -> Decibels.toNoise(score);
            case ROOT_MEAN_SQUARE -> score * score;
            case MEAN, LOWEST, HIGHEST -> score;
        };
    }

    double pooled(DoubleSummaryStatistics terms) {
        return switch (this) {
            case MEAN -> terms.getAverage();
            case DECIBELS -> Decibels.of(1, terms.getAverage());
            case ROOT_MEAN_SQUARE -> Math.sqrt(terms.getAverage());
            case LOWEST -> terms.getMin();
            case HIGHEST -> terms.getMax();
        };
    }
}
