package org.duolux.metrics.internal.plane;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.duolux.format.internal.support.Workers;

/**
 * The local means, variances and covariance of two planes under a separable window, at every position where the window
 * fits. It shrinks to fit a plane that is smaller than itself.
 *
 * <p>Moments are taken about the local mean, first along rows and then down columns by the law of total variance. The
 * usual E[x²] − E[x]² would leave rounding noise in flat highlights, which TMQI takes for structure.
 */
public final class SlidingWindow {
    /** The 11x11 Gaussian window with σ = 1.5 of SSIM (Wang et al. 2004). */
    public static final SlidingWindow GAUSSIAN =
            new SlidingWindow(11, offset -> Math.exp(-offset * offset / (2 * 1.5 * 1.5)));

    private final int size;
    private final DoubleUnaryOperator profile;

    private SlidingWindow(int size, DoubleUnaryOperator profile) {
        this.size = size;
        this.profile = profile;
    }

    /** A square window of equal weights. */
    public static SlidingWindow box(int size) {
        return new SlidingWindow(size, offset -> 1);
    }

    /** A figure for one position of the window. */
    @FunctionalInterface
    public interface LocalIndex {
        double of(double meanA, double meanB, double varianceA, double varianceB, double covariance);
    }

    /** The mean of {@code index} over all positions. */
    public double average(Plane a, Plane b, Workers workers, LocalIndex index) {
        a.requireSameSize(b);
        double[] across = weights(Math.min(size, a.width()));
        double[] down = weights(Math.min(size, a.height()));
        int columns = a.width() - across.length + 1;
        int rows = a.height() - down.length + 1;
        double total = StripSum.over(rows, workers, (top, bottom) -> {
            Moments[] recentRows = new Moments[down.length];
            Arrays.setAll(recentRows, i -> new Moments(columns));
            var window = new Moments(columns);
            double sum = 0;
            for (int y = top; y < bottom + down.length - 1; y++) {
                recentRows[y % down.length].setFromRow(a.samples(), b.samples(), y * a.width(), across);
                int windowTop = y - down.length + 1;
                if (windowTop >= top) {
                    window.setFromRows(recentRows, windowTop, down);
                    sum += window.sum(index);
                }
            }
            return sum;
        });
        return total / ((double) rows * columns);
    }

    private double[] weights(int taps) {
        double[] weights = new double[taps];
        Arrays.setAll(weights, i -> profile.applyAsDouble(i - (taps - 1) / 2.0));
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    /** The moments at each position along one row. */
    private static final class Moments {
        private final double[] meanA;
        private final double[] meanB;
        private final double[] varianceA;
        private final double[] varianceB;
        private final double[] covariance;

        Moments(int columns) {
            meanA = new double[columns];
            meanB = new double[columns];
            varianceA = new double[columns];
            varianceB = new double[columns];
            covariance = new double[columns];
        }

        void setFromRow(float[] a, float[] b, int start, double[] weights) {
            for (int x = 0; x < meanA.length; x++) {
                double centreA = 0;
                double centreB = 0;
                for (int tap = 0; tap < weights.length; tap++) {
                    centreA += weights[tap] * a[start + x + tap];
                    centreB += weights[tap] * b[start + x + tap];
                }
                double squaresA = 0;
                double squaresB = 0;
                double products = 0;
                for (int tap = 0; tap < weights.length; tap++) {
                    double offA = a[start + x + tap] - centreA;
                    double offB = b[start + x + tap] - centreB;
                    squaresA += weights[tap] * offA * offA;
                    squaresB += weights[tap] * offB * offB;
                    products += weights[tap] * offA * offB;
                }
                meanA[x] = centreA;
                meanB[x] = centreB;
                varianceA[x] = squaresA;
                varianceB[x] = squaresB;
                covariance[x] = products;
            }
        }

        void setFromRows(Moments[] ring, int first, double[] weights) {
            for (double[] moment : List.of(meanA, meanB, varianceA, varianceB, covariance)) {
                Arrays.fill(moment, 0);
            }
            for (int tap = 0; tap < weights.length; tap++) {
                Moments row = ring[(first + tap) % ring.length];
                for (int x = 0; x < meanA.length; x++) {
                    meanA[x] += weights[tap] * row.meanA[x];
                    meanB[x] += weights[tap] * row.meanB[x];
                }
            }
            for (int tap = 0; tap < weights.length; tap++) {
                Moments row = ring[(first + tap) % ring.length];
                double weight = weights[tap];
                for (int x = 0; x < meanA.length; x++) {
                    double offA = row.meanA[x] - meanA[x];
                    double offB = row.meanB[x] - meanB[x];
                    varianceA[x] += weight * (row.varianceA[x] + offA * offA);
                    varianceB[x] += weight * (row.varianceB[x] + offB * offB);
                    covariance[x] += weight * (row.covariance[x] + offA * offB);
                }
            }
        }

        double sum(LocalIndex index) {
            double sum = 0;
            for (int x = 0; x < meanA.length; x++) {
                sum += index.of(meanA[x], meanB[x], varianceA[x], varianceB[x], covariance[x]);
            }
            return sum;
        }
    }
}
