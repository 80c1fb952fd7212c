package org.duolux.metrics.internal.vdp;

import org.duolux.metrics.internal.plane.Plane;

/**
 * What HDR-VDP predicts for one pair of pictures.
 *
 * @param probabilities for each pixel, the chance from 0 to 1 that a difference is seen there
 * @param referenceNits the picture that they belong to
 */
public record ProbabilityMap(Plane probabilities, Plane referenceNits) {
    /** The lower of the two probabilities at which results are customarily reported. */
    public static final double LIKELY = 0.75;

    /** The higher of the two. */
    public static final double NEARLY_CERTAIN = 0.95;

    /** The percentage of pixels whose probability is {@code threshold} or more. */
    public double percentAtLeast(double threshold) {
        int count = 0;
        for (float probability : probabilities.samples()) {
            if (probability >= threshold) {
                count++;
            }
        }
        return 100.0 * count / probabilities.samples().length;
    }
}
