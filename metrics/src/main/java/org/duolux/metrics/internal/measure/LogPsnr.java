package org.duolux.metrics.internal.measure;

import org.duolux.format.internal.colour.Pu21;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.TabulatedCurve;

/** The PSNR of log luminance, over the range that PU21 covers. The peak is that range's width. */
public final class LogPsnr {
    /** Luminance in cd/m² to its common logarithm. */
    public static final TabulatedCurve DECADES =
            new TabulatedCurve(nits -> Math.log10(Math.max(nits, Pu21.MIN_NITS)), Pu21.MIN_NITS, Pu21.MAX_NITS);

    private static final double PEAK_DECADES = Math.log10(Pu21.MAX_NITS / Pu21.MIN_NITS);

    private LogPsnr() {}

    /** The ratio in dB. */
    public static double of(Plane referenceDecades, Plane testDecades) {
        return Decibels.of(PEAK_DECADES * PEAK_DECADES, referenceDecades.meanSquaredDifference(testDecades));
    }
}
