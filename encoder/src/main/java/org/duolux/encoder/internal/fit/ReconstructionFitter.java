package org.duolux.encoder.internal.fit;

import java.util.Arrays;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.ReconstructionFunction;

/**
 * Fits the reconstruction function to a picture by least squares. With a knot in every bin this is the mean HDR luma of
 * each bin, as in Mantiuk 2006, §5.6.3.
 */
final class ReconstructionFitter {
    private static final int WANTED_SAMPLES = 150_000;

    /** Ties each knot's change to its neighbours' as strongly as this many pixels would; it fills the empty bins. */
    private static final double STIFFNESS = 2;

    private final Visibility visibility;

    /**
     * A better function.
     *
     * @param gain the squared error that it saves over the picture
     */
    record Fit(ReconstructionFunction function, double gain) {}

    ReconstructionFitter(Visibility visibility) {
        this.visibility = visibility;
    }

    Fit fit(short[] bins, short[] luma, ReconstructionFunction current) {
        Curve curve = current.curve();
        int bits = curve.spacingBits();
        int knots = Curve.knotCount(bits);
        double[] diagonal = new double[knots];
        double[] beside = new double[knots];
        double[] pull = new double[knots];
        // An odd stride does not keep to the same columns.
        int stride = bins.length / WANTED_SAMPLES | 1;
        for (int i = 0; i < bins.length; i += stride) {
            int knot = bins[i] >> bits;
            double upper = (double) (bins[i] - (knot << bits)) / (1 << bits);
            double lower = 1 - upper;
            double weight = visibility.perLumaCode(luma[i]) * visibility.perLumaCode(luma[i]) * stride;
            double error = luma[i] - curve.at(bins[i]);
            diagonal[knot] += weight * lower * lower;
            diagonal[knot + 1] += weight * upper * upper;
            beside[knot] += weight * lower * upper;
            pull[knot] += weight * lower * error;
            pull[knot + 1] += weight * upper * error;
        }
        double[] change = solve(diagonal, beside, pull);
        Curve fitted = Curve.sampling(bits, code -> curve.knot(code >> bits) + change[code >> bits]);
        double gain = 0;
        for (int knot = 0; knot < knots; knot++) {
            double moved = fitted.knot(knot) - curve.knot(knot);
            double next = knot + 1 < knots ? fitted.knot(knot + 1) - curve.knot(knot + 1) : 0;
            gain += moved * (2 * pull[knot] - moved * diagonal[knot] - 2 * next * beside[knot]);
        }
        return new Fit(new ReconstructionFunction(fitted), gain);
    }

    /** Thomas's algorithm, on the normal equations with the stiffness added. */
    private static double[] solve(double[] diagonal, double[] beside, double[] pull) {
        int last = diagonal.length - 1;
        double tie = STIFFNESS * Arrays.stream(diagonal).sum() / WANTED_SAMPLES;
        double[] ratio = new double[last + 1];
        double[] change = new double[last + 1];
        for (int i = 0; i <= last; i++) {
            double below = i > 0 ? beside[i - 1] - tie : 0;
            double pivot = diagonal[i] + (i == 0 || i == last ? tie : 2 * tie) - (i > 0 ? below * ratio[i - 1] : 0);
            ratio[i] = (beside[i] - tie) / pivot;
            change[i] = (pull[i] - (i > 0 ? below * change[i - 1] : 0)) / pivot;
        }
        for (int i = last - 1; i >= 0; i--) {
            change[i] -= ratio[i] * change[i + 1];
        }
        return change;
    }
}
