package org.duolux.metrics.internal.measure;

import org.duolux.format.internal.colour.JndLuma;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.TabulatedCurve;

/** The signal-to-noise ratio of JND luma (Mantiuk 2006, section 5.6.7). */
public final class LumaSnr {
    /** Under a thousandth of a code. */
    private static final double DARKEST_NITS = 1e-6;

    /** Luminance in cd/m² to unrounded 12-bit luma, in the fit to the contrast sensitivity function. */
    public static final TabulatedCurve JND_LUMA = new TabulatedCurve(JndLuma.CSF::encode, DARKEST_NITS, Plane.MAX_NITS);

    private LumaSnr() {}

    /** The ratio in dB for two planes of luma. */
    public static double of(Plane referenceLuma, Plane testLuma) {
        double signal = 0;
        for (float luma : referenceLuma.samples()) {
            signal += (double) luma * luma;
        }
        return Decibels.of(signal / referenceLuma.samples().length, referenceLuma.meanSquaredDifference(testLuma));
    }
}
