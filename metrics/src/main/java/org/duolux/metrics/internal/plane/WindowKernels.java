package org.duolux.metrics.internal.plane;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import org.duolux.format.internal.support.Kernels;

/**
 * The loops of {@link SlidingWindow}. Tap t of position x is at {@code starts[t] + x}, so they serve along a row and
 * down a ring of rows. The twins do the same operations in the same order.
 */
public class WindowKernels {
    static final WindowKernels CHOSEN =
            Kernels.choose(MethodHandles.lookup(), WindowKernels.class, new WindowKernels());

    /** The weighted mean at each position from {@code from} up to {@code to}. */
    void mean(double[] in, int[] starts, double[] weights, double[] out, int from, int to) {
        Arrays.fill(out, from, to, 0);
        for (int tap = 0; tap < weights.length; tap++) {
            int start = starts[tap];
            double weight = weights[tap];
            for (int x = from; x < to; x++) {
                out[x] += in[start + x] * weight;
            }
        }
    }

    /** Adds the weighted squares and products of two fields' distances from their means to the other three moments. */
    void addSpread(double[] a, double[] b, int[] starts, double[] weights, Moments moments, int from, int to) {
        for (int x = from; x < to; x++) {
            double meanA = moments.meanA()[x];
            double meanB = moments.meanB()[x];
            double squaresA = moments.varianceA()[x];
            double squaresB = moments.varianceB()[x];
            double products = moments.covariance()[x];
            for (int tap = 0; tap < weights.length; tap++) {
                double offA = a[starts[tap] + x] - meanA;
                double offB = b[starts[tap] + x] - meanB;
                squaresA += offA * weights[tap] * offA;
                squaresB += offB * weights[tap] * offB;
                products += offA * weights[tap] * offB;
            }
            moments.varianceA()[x] = squaresA;
            moments.varianceB()[x] = squaresB;
            moments.covariance()[x] = products;
        }
    }
}
