package org.duolux.metrics.internal.measure;

import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.SlidingWindow;

/** The structural similarity index (Wang et al. 2004), for samples with one range. */
public final class Ssim {
    /** For luminance on the PU21 scale. */
    public static final Ssim PU21 = new Ssim(PuPsnr.PEAK_UNITS);

    /** For a video's luma, in 10-bit codes. */
    public static final Ssim LUMA = new Ssim(YCbCrPsnr.PEAK_CODE);

    private final double c1;
    private final double c2;

    private Ssim(double peak) {
        c1 = Math.pow(0.01 * peak, 2);
        c2 = Math.pow(0.03 * peak, 2);
    }

    /** The index for two planes: 1 if they are identical. */
    public double of(Plane reference, Plane test, Workers workers) {
        return SlidingWindow.GAUSSIAN.average(reference, test, workers, this::local);
    }

    private double local(double meanA, double meanB, double varianceA, double varianceB, double covariance) {
        return (2 * meanA * meanB + c1)
                * (2 * covariance + c2)
                / ((meanA * meanA + meanB * meanB + c1) * (varianceA + varianceB + c2));
    }
}
