package org.duolux.metrics.internal.measure;

import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Pu21;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.TabulatedCurve;

/** The peak signal-to-noise ratio of luminance on the PU21 scale (Mantiuk and Azimi 2021). */
public final class PuPsnr {
    /** Luminance in cd/m² to PU21 units. */
    public static final TabulatedCurve PU21 = new TabulatedCurve(Pu21::encode, Pu21.MIN_NITS, Pu21.MAX_NITS);

    /** The peak is SDR white, not the top of the scale, so that the figures read like those of 8-bit video. */
    static final double PEAK_UNITS = 256;

    private PuPsnr() {}

    /** The ratio in dB for two pictures. */
    public static double of(LinearPicture reference, LinearPicture test, Workers workers) {
        return of(
                Plane.luminanceOf(reference, workers).map(PU21, workers),
                Plane.luminanceOf(test, workers).map(PU21, workers));
    }

    /** The ratio in dB for two planes in PU21 units. */
    public static double of(Plane referenceUnits, Plane testUnits) {
        return Decibels.of(PEAK_UNITS * PEAK_UNITS, referenceUnits.meanSquaredDifference(testUnits));
    }
}
