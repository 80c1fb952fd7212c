package org.duolux.encoder.internal.fit;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.duolux.encoder.internal.kernel.EncoderKernels;
import org.duolux.encoder.internal.pipeline.FilterTargets;
import org.duolux.format.internal.prediction.RestorationFilter;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;

/**
 * Keeps one plane's restoration filter fitted by least squares to the last several pictures, and changes it only when
 * that pays for the bits.
 */
final class FilterFitter {
    private static final int TAPS = RestorationFilter.TAPS;

    /** What is kept of the sums from one picture to the next. */
    private static final double MEMORY = 0.7;

    /** The first clipping level, in standard deviations of the coding noise. */
    private static final double THRESHOLD_OVER_NOISE = 1.3;

    private static final double THRESHOLD_SLACK = 1.6;
    private static final int HIGHEST_THRESHOLD = 40;
    private static final double BITS_PER_CHANGE = 25;
    private static final int SWEEPS = 60;

    private final int plane;

    /** Sums of products of the taps' inputs; the last row holds their products with the error. */
    private final double[][] products = new double[TAPS + 1][TAPS];

    private float[][] inputs = new float[TAPS + 1][0];
    private RestorationFilter filter = RestorationFilter.NONE;
    private int threshold;
    private double meanSquare;

    FilterFitter(int plane) {
        this.plane = plane;
    }

    /**
     * The filter for the next picture.
     *
     * @param errorPerBit the squared error in 8-bit codes, summed over the plane, that is worth one bit
     */
    RestorationFilter fit(YuvPicture decoded, FilterTargets targets, double errorPerBit) {
        int[] positions = targets.positions(plane);
        if (positions.length < 20 * TAPS) {
            return filter;
        }
        if (inputs[0].length != positions.length) {
            inputs = new float[TAPS + 1][positions.length];
        }
        chooseThreshold(measureErrors(decoded, positions, targets.values(plane)));
        gather(decoded, positions);
        int[] weights = solve();
        // The sums stand for about 1 / (1 - MEMORY) pictures, which is also about how long a new filter will serve.
        double perSample = (double) decoded.geometry().samples(plane)
                / positions.length
                / (1 << 2 * (decoded.bitDepth() - Byte.SIZE));
        double saved = saving(tap -> weights[tap]) - (filter.threshold() == threshold ? saving(filter::weight) : 0);
        if (saved * perSample > errorPerBit * BITS_PER_CHANGE && RestorationFilter.isValid(threshold, weights)) {
            filter = new RestorationFilter(threshold, weights);
        }
        return filter;
    }

    /** Fills the last row of the inputs with the errors, in the base's own codes, and gives their mean square. */
    private double measureErrors(YuvPicture decoded, int[] positions, short[] wanted) {
        float toCodes = 1f / (1 << (Planes.BITS - decoded.bitDepth()));
        float[] errors = inputs[TAPS];
        for (int i = 0; i < positions.length; i++) {
            errors[i] = wanted[i] * toCodes - decoded.sample(plane, positions[i]);
        }
        return EncoderKernels.CHOSEN.dot(errors, errors, positions.length) / positions.length;
    }

    private void chooseThreshold(double pictureMeanSquare) {
        meanSquare = threshold == 0 ? pictureMeanSquare : MEMORY * meanSquare + (1 - MEMORY) * pictureMeanSquare;
        double wanted = Math.min(Math.max(THRESHOLD_OVER_NOISE * Math.sqrt(meanSquare), 1), HIGHEST_THRESHOLD);
        if (wanted > threshold * THRESHOLD_SLACK || wanted < threshold / THRESHOLD_SLACK) {
            threshold = (int) Math.round(wanted);
            for (double[] row : products) {
                Arrays.fill(row, 0);
            }
        }
    }

    private void gather(YuvPicture decoded, int[] positions) {
        for (int tap = 0; tap < TAPS; tap += RestorationFilter.LEVELS) {
            int reach = tap == 0 ? 1 : decoded.geometry().width(plane);
            float[] fine = inputs[tap];
            float[] coarse = inputs[tap + 1];
            for (int i = 0; i < positions.length; i++) {
                int centre = decoded.sample(plane, positions[i]);
                int before = decoded.sample(plane, positions[i] - reach) - centre;
                int after = decoded.sample(plane, positions[i] + reach) - centre;
                fine[i] = clippedSum(before, after, threshold);
                coarse[i] = clippedSum(before, after, threshold * RestorationFilter.LEVEL_RATIO);
            }
        }
        for (int row = 0; row <= TAPS; row++) {
            for (int column = 0; column <= Math.min(row, TAPS - 1); column++) {
                products[row][column] = MEMORY * products[row][column]
                        + EncoderKernels.CHOSEN.dot(inputs[row], inputs[column], positions.length);
            }
        }
    }

    private static int clippedSum(int first, int second, int limit) {
        return Math.min(Math.max(first, -limit), limit) + Math.min(Math.max(second, -limit), limit);
    }

    /** Gauss-Seidel, then the same with rounding, so that each rounded weight is made up for by the others. */
    private int[] solve() {
        double[] weights = new double[TAPS];
        for (int sweep = 0; sweep < SWEEPS + TAPS; sweep++) {
            for (int tap = 0; tap < TAPS; tap++) {
                double pull = products[TAPS][tap] * (1 << RestorationFilter.WEIGHT_BITS);
                for (int other = 0; other < TAPS; other++) {
                    pull -= other == tap ? 0 : product(tap, other) * weights[other];
                }
                double best = pull / (product(tap, tap) * 1.002 + 1);
                weights[tap] = TAPS - 1 - tap <= sweep - SWEEPS ? Math.rint(best) : best;
            }
        }
        return Arrays.stream(weights).mapToInt(weight -> (int) weight).toArray();
    }

    /** The squared error that a filter takes off the samples. */
    private double saving(IntUnaryOperator weights) {
        double scale = 1.0 / (1 << RestorationFilter.WEIGHT_BITS);
        double saved = 0;
        for (int tap = 0; tap < TAPS; tap++) {
            double weight = scale * weights.applyAsInt(tap);
            saved += 2 * weight * products[TAPS][tap];
            for (int other = 0; other < TAPS; other++) {
                saved -= weight * scale * weights.applyAsInt(other) * product(tap, other);
            }
        }
        return saved;
    }

    private double product(int first, int second) {
        return products[Math.max(first, second)][Math.min(first, second)];
    }
}
