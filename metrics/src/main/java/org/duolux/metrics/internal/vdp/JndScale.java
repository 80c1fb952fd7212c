package org.duolux.metrics.internal.vdp;

import java.util.Arrays;
import org.duolux.metrics.internal.plane.TabulatedCurve;

/**
 * The photoreceptors' response: luminance counted in just-noticeable differences (Mantiuk 2006, eq. 4.7). It is the
 * integral of the peak contrast sensitivity over log luminance.
 */
final class JndScale {
    /** Nothing darker can be told from black. */
    static final double DARKEST_NITS = 1e-4;

    private static final double BRIGHTEST_NITS = 2.1e7;

    /** The threshold contrast of the most visible pattern in bright light. */
    private static final double PEAK_CONTRAST = 0.006;

    /** The field size at which the integral gives the authors' table of this scale, to about 1 %. */
    private static final double FIELD_SQUARE_DEGREES = 12;

    private static final double DISTANCE_METRES = 0.5;
    private static final int STEPS = 512;
    private static final double LOG_STEP = Math.log(BRIGHTEST_NITS / DARKEST_NITS) / STEPS;

    /** Luminance in cd/m² to JNDs above black. */
    static final TabulatedCurve CURVE = integrate();

    private JndScale() {}

    private static TabulatedCurve integrate() {
        double limit = peakSensitivity(Double.POSITIVE_INFINITY);
        double[] slopes = new double[STEPS + 1];
        Arrays.setAll(
                slopes, i -> LOG_STEP * peakSensitivity(DARKEST_NITS * Math.exp(i * LOG_STEP)) / limit / PEAK_CONTRAST);
        double[] sums = new double[STEPS + 1];
        for (int i = 0; i < STEPS; i++) {
            sums[i + 1] = sums[i] + (slopes[i] + slopes[i + 1]) / 2;
        }
        return new TabulatedCurve(
                nits -> {
                    double position = Math.max(Math.log(nits / DARKEST_NITS) / LOG_STEP, 0);
                    int i = Math.min((int) position, STEPS - 1);
                    double t = position - i;
                    return sums[i] + t * (slopes[i] + t * (slopes[i + 1] - slopes[i]) / 2);
                },
                DARKEST_NITS,
                BRIGHTEST_NITS);
    }

    private static double peakSensitivity(double nits) {
        return new DalyCsf(nits, FIELD_SQUARE_DEGREES, DISTANCE_METRES).peak();
    }
}
