package org.duolux.encoder.internal.mapping;

import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.PredictionKernels;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.tone.internal.look.Exposure;
import org.duolux.tone.internal.look.ToneCurve;

/**
 * A {@link ToneCurve} as the function that undoes it. The forward curve is then defined as the inverse of this, so
 * the two agree exactly.
 *
 * <p>Between the function's two steps a pixel has a <i>level</i>: the logarithm of its light over a floor. A colour's
 * luminance lies a fixed number of levels under its brightest channel.
 */
final class InverseToneCurve {
    /** Finer than JND luma anywhere, so that rounding a level adds little. */
    static final double LEVELS_PER_STOP = 200;

    private static final int SPACING_BITS = 7;
    private static final int BLACK_BIN = PredictionKernels.BLACK;
    private static final double SPAN = 219 << 4;

    /** The curve runs on to this knot, so that coding noise on a white does not come back many times brighter. */
    private static final int LAST_CURVED_BIN = 240 << 4;

    /** The highest code that EBU R 103 prefers, which stands for the ceiling. */
    private static final int CEILING_BIN = 246 << 4;

    /** The floor lies this many stops under the peak, which leaves levels for the highest ceiling. */
    private static final double FLOOR_STOPS = 16.4;

    private InverseToneCurve() {}

    static ReconstructionFunction of(ToneCurve curve, Exposure exposure, JndLuma fit) {
        // In whole stops, so that the second step seldom has to be sent again.
        double floorNits = Math.pow(2, Math.ceil(exposure.peak() - FLOOR_STOPS));
        double last = levelFor(curve, floorNits, LAST_CURVED_BIN);
        double ceiling =
                Math.max(LEVELS_PER_STOP * Stops.exact(1 + Math.pow(2, exposure.ceiling()) / floorNits), last + 1);
        Curve levels = Curve.sampling(SPACING_BITS, bin -> {
            if (bin <= LAST_CURVED_BIN) {
                return bin <= BLACK_BIN ? 0 : levelFor(curve, floorNits, bin);
            }
            return last
                    + (ceiling - last)
                            * Math.min(bin - LAST_CURVED_BIN, 1 << SPACING_BITS)
                            / (CEILING_BIN - LAST_CURVED_BIN);
        });
        return new ReconstructionFunction(
                levels, Curve.sampling(SPACING_BITS, level -> fit.encode(nits(level, floorNits))));
    }

    private static double nits(double level, double floorNits) {
        return floorNits * (Math.pow(2, level / LEVELS_PER_STOP) - 1);
    }

    private static int levelFor(ToneCurve curve, double floorNits, int bin) {
        int low = 0;
        int high = Planes.MAX_CODE;
        while (low < high) {
            int middle = (low + high) / 2;
            if (curve.signal(nits(middle + 0.5, floorNits)) < (bin - BLACK_BIN) / SPAN) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
