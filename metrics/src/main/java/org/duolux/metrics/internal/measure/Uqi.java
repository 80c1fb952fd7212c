package org.duolux.metrics.internal.measure;

import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.SlidingWindow;

/** The universal quality index (Wang and Bovik 2002), which Mantiuk 2006 applies to JND luma. */
public final class Uqi {
    private static final SlidingWindow WINDOW = SlidingWindow.box(8);

    /** A variance under this is the rounding of a flat window's mean. */
    private static final double FLAT_VARIANCE = 1e-18;

    private Uqi() {}

    /** The index, from -1 to 1 for identical planes. */
    public static double of(Plane referenceLuma, Plane testLuma, Workers workers) {
        return WINDOW.average(referenceLuma, testLuma, workers, Uqi::local);
    }

    private static double local(double meanA, double meanB, double varianceA, double varianceB, double covariance) {
        double energy = meanA * meanA + meanB * meanB;
        double brightness = energy == 0 ? 1 : 2 * meanA * meanB / energy;
        double spread = varianceA + varianceB;
        return spread < FLAT_VARIANCE ? brightness : brightness * 2 * covariance / spread;
    }
}
