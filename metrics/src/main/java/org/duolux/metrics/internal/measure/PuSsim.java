package org.duolux.metrics.internal.measure;

import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.SlidingWindow;

/** The structural similarity index (Wang et al. 2004) of luminance on the PU21 scale. */
public final class PuSsim {
    private static final double C1 = Math.pow(0.01 * PuPsnr.PEAK_UNITS, 2);
    private static final double C2 = Math.pow(0.03 * PuPsnr.PEAK_UNITS, 2);

    private PuSsim() {}

    /** The index for two planes in PU21 units: 1 if they are identical. */
    public static double of(Plane referenceUnits, Plane testUnits, Workers workers) {
        return SlidingWindow.GAUSSIAN.average(referenceUnits, testUnits, workers, PuSsim::local);
    }

    private static double local(double meanA, double meanB, double varianceA, double varianceB, double covariance) {
        return (2 * meanA * meanB + C1)
                * (2 * covariance + C2)
                / ((meanA * meanA + meanB * meanB + C1) * (varianceA + varianceB + C2));
    }
}
