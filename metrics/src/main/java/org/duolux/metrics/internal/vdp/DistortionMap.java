package org.duolux.metrics.internal.vdp;

import java.util.List;
import java.util.stream.IntStream;
import org.duolux.metrics.internal.plane.Plane;

/**
 * What {@link RangeIndependentMetric} predicts: for each pixel, the probability of each change to its contrast.
 *
 * @param loss contrast that was visible is not
 * @param amplification contrast that was invisible is seen
 * @param reversal contrast is seen in both pictures, with opposite signs
 * @param referenceNits the picture that they belong to
 */
public record DistortionMap(Plane loss, Plane amplification, Plane reversal, Plane referenceNits) {
    private static final float LIKELY = 0.5f;

    /** The percentage of pixels where any of the three is likelier than not. */
    public double percentDistorted() {
        return percentLikely(List.of(loss, amplification, reversal));
    }

    /** The percentage of pixels where one kind of distortion is likelier than not. */
    public static double percentLikely(Plane probabilities) {
        return percentLikely(List.of(probabilities));
    }

    private static double percentLikely(List<Plane> kinds) {
        boolean[] likely = new boolean[kinds.get(0).samples().length];
        for (Plane kind : kinds) {
            for (int i = 0; i < likely.length; i++) {
                likely[i] |= kind.samples()[i] > LIKELY;
            }
        }
        return 100.0 * IntStream.range(0, likely.length).filter(i -> likely[i]).count() / likely.length;
    }
}
