package org.duolux.encoder.internal.fit;

import java.util.Arrays;

/** The sums of products from which one set of a filter's weights is fitted, and the search for whole weights. */
final class NormalEquations {
    /** What a weight that stays as it is takes to say, and one that changes by 1, in bits. */
    private static final double SAME_BITS = 0.7;

    private static final double CHANGE_BITS = 3.5;

    /** How strongly each trial holds the weights back, in bits for a change of 1. */
    private static final double[] DAMPINGS = {0.02, 0.15, 1};

    private static final int SWEEPS = 3;

    private final int taps;

    /** The inputs' products with one another. The last row and column are those of the error. */
    final double[][] products;

    /**
     * What a change must save to be made, in squared error.
     *
     * @param perBit for each bit that it takes
     * @param perWeight for each weight that moves: what it would seem to save on the samples by chance alone
     */
    record Price(double perBit, double perWeight) {
        double of(int change) {
            return change == 0
                    ? perBit * SAME_BITS
                    : perWeight + perBit * (CHANGE_BITS + 2 * (31 - Integer.numberOfLeadingZeros(Math.abs(change))));
        }
    }

    NormalEquations(int taps) {
        this.taps = taps;
        this.products = new double[taps + 1][taps + 1];
    }

    void scale(double factor) {
        for (double[] row : products) {
            Arrays.setAll(row, column -> row[column] * factor);
        }
    }

    /** The squared error with no filter. */
    double error() {
        return products[taps][taps];
    }

    /** Adds the equations for a change from {@code weights}. */
    void add(NormalEquations other, int[] weights) {
        for (int row = 0; row < taps; row++) {
            products[row][taps] += other.products[row][taps];
            for (int column = 0; column < taps; column++) {
                products[row][column] += other.products[row][column];
                products[row][taps] -= other.products[row][column] * weights[column];
            }
        }
    }

    /** The whole weights, each between its limits, that save the most over their price; all 0 if none pays. */
    int[] solve(int[] lowest, int[] highest, Price price) {
        int[] best = new int[taps];
        double most = 0;
        for (double damping : DAMPINGS) {
            int[] trial = rounded(damping * price.perBit + price.perWeight * damping / 8, lowest, highest);
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                relax(trial, lowest, highest, price);
            }
            double profit =
                    saving(trial) - Arrays.stream(trial).mapToDouble(price::of).sum();
            if (profit > most) {
                most = profit;
                best = trial;
            }
        }
        return best;
    }

    /** The squared error that weights take off the samples. */
    double saving(int[] weights) {
        double saved = 0;
        for (int tap = 0; tap < taps; tap++) {
            saved += weights[tap] * (products[tap][taps] + pull(weights, tap));
        }
        return saved;
    }

    /** Eliminates, then rounds each weight as it is found, so that those still to come make up for its rounding. */
    private int[] rounded(double damping, int[] lowest, int[] highest) {
        double[][] rows = new double[taps][];
        for (int row = 0; row < taps; row++) {
            rows[row] = products[row].clone();
            rows[row][row] = rows[row][row] * (1 + 1e-5) + damping + Float.MIN_NORMAL;
            for (int above = 0; above < row; above++) {
                double factor = rows[row][above] / rows[above][above];
                for (int column = above; column <= taps; column++) {
                    rows[row][column] -= factor * rows[above][column];
                }
            }
        }
        int[] weights = new int[taps];
        for (int row = taps - 1; row >= 0; row--) {
            double rest = rows[row][taps];
            for (int column = row + 1; column < taps; column++) {
                rest -= rows[row][column] * weights[column];
            }
            weights[row] = (int) Math.min(Math.max(Math.rint(rest / rows[row][row]), lowest[row]), highest[row]);
        }
        return weights;
    }

    /** Gives each weight in turn the best of its own value, the two beside that, and zero. */
    private void relax(int[] weights, int[] lowest, int[] highest, Price price) {
        for (int tap = 0; tap < taps; tap++) {
            double pull = pull(weights, tap);
            int now = weights[tap];
            double most = 0;
            for (int trial : new int[] {0, now - 1, now + 1}) {
                int step = trial - now;
                double profit = step * (2 * pull - step * products[tap][tap]) - price.of(trial) + price.of(now);
                if (profit > most && trial >= lowest[tap] && trial <= highest[tap]) {
                    most = profit;
                    weights[tap] = trial;
                }
            }
        }
    }

    /** The product of a tap's input with the error that the weights leave. */
    private double pull(int[] weights, int tap) {
        double pull = products[tap][taps];
        for (int other = 0; other < taps; other++) {
            pull -= products[tap][other] * weights[other];
        }
        return pull;
    }
}
