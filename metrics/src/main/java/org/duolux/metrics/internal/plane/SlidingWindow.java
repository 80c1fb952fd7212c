package org.duolux.metrics.internal.plane;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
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
            var strip = new Strip(a.width(), across, down);
            double sum = 0;
            for (int y = top; y < bottom + down.length - 1; y++) {
                strip.add(a, b, y);
                if (y - top >= down.length - 1) {
                    sum += strip.sum(y - down.length + 1, index);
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

    /** One thread's way down the planes. */
    private static final class Strip {
        private final double[] across;
        private final double[] down;
        private final int columns;
        private final double[] rowA;
        private final double[] rowB;
        private final int[] neighbours;
        private final Moments line;

        /** The moments along the last rows, one after another. */
        private final Moments ring;

        Strip(int width, double[] across, double[] down) {
            this.across = across;
            this.down = down;
            columns = width - across.length + 1;
            rowA = new double[width];
            rowB = new double[width];
            neighbours = IntStream.range(0, across.length).toArray();
            line = new Moments(columns);
            ring = new Moments(columns * down.length);
        }

        void add(Plane a, Plane b, int y) {
            for (int x = 0; x < rowA.length; x++) {
                rowA[x] = a.samples()[y * rowA.length + x];
                rowB[x] = b.samples()[y * rowA.length + x];
            }
            line.spreads().forEach(spread -> Arrays.fill(spread, 0));
            measure(rowA, rowB, neighbours, across);
            for (int i = 0; i < line.all().size(); i++) {
                System.arraycopy(line.all().get(i), 0, ring.all().get(i), y % down.length * columns, columns);
            }
        }

        /** The sum of the index over the windows whose top row is {@code top}. */
        double sum(int top, LocalIndex index) {
            int[] rows = new int[down.length];
            Arrays.setAll(rows, tap -> (top + tap) % down.length * columns);
            for (int i = 0; i < line.spreads().size(); i++) {
                WindowKernels.CHOSEN.mean(
                        ring.spreads().get(i), rows, down, line.spreads().get(i), 0, columns);
            }
            measure(ring.meanA(), ring.meanB(), rows, down);
            double sum = 0;
            for (int x = 0; x < columns; x++) {
                sum += index.of(
                        line.meanA()[x],
                        line.meanB()[x],
                        line.varianceA()[x],
                        line.varianceB()[x],
                        line.covariance()[x]);
            }
            return sum;
        }

        private void measure(double[] a, double[] b, int[] starts, double[] weights) {
            WindowKernels.CHOSEN.mean(a, starts, weights, line.meanA(), 0, columns);
            WindowKernels.CHOSEN.mean(b, starts, weights, line.meanB(), 0, columns);
            WindowKernels.CHOSEN.addSpread(a, b, starts, weights, line, 0, columns);
        }
    }
}
