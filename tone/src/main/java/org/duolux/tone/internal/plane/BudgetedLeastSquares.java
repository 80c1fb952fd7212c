package org.duolux.tone.internal.plane;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Weighted least squares whose unknowns are not negative and sum to no more than a budget. It is the active-set method
 * of Lawson and Hanson, on the normal equations, with a Lagrange multiplier for the budget.
 */
public final class BudgetedLeastSquares {
    /** This share of the diagonal's peak is added to it, so that unknowns that no row tells apart are equal. */
    private static final double RIDGE = 1e-11;

    private static final int MOST_STEPS_PER_UNKNOWN = 4;

    private final double[][] gram;
    private final double[] moments;

    public BudgetedLeastSquares(int unknowns) {
        gram = new double[unknowns][unknowns];
        moments = new double[unknowns];
    }

    /** Asks that the factors, times the unknowns from {@code first} on, sum to {@code target}. */
    public void addRow(int first, double[] factors, double target, double weight) {
        for (int i = 0; i < factors.length; i++) {
            moments[first + i] += weight * factors[i] * target;
            for (int j = 0; j < factors.length; j++) {
                gram[first + i][first + j] += weight * factors[i] * factors[j];
            }
        }
    }

    /** @param start any values within the bounds; the nearer, the faster */
    public double[] solve(double[] start, double budget) {
        double[] x = start.clone();
        boolean[] free = new boolean[x.length];
        Arrays.fill(free, true);
        double ridge = RIDGE
                * IntStream.range(0, x.length)
                        .mapToDouble(i -> gram[i][i])
                        .max()
                        .orElse(0);
        for (int step = 0; step < MOST_STEPS_PER_UNKNOWN * x.length && ridge > 0; step++) {
            int[] chosen = IntStream.range(0, x.length).filter(i -> free[i]).toArray();
            double[][] factor = cholesky(chosen, ridge);
            double[] goal = substitute(
                    factor, Arrays.stream(chosen).mapToDouble(i -> moments[i]).toArray());
            double[] give =
                    substitute(factor, Arrays.stream(chosen).mapToDouble(i -> 1).toArray());
            double excess = Arrays.stream(goal).sum() - budget;
            double price = excess > 0 ? excess / Arrays.stream(give).sum() : 0;
            Arrays.setAll(goal, i -> goal[i] - price * give[i]);
            int blocked = advance(x, chosen, goal);
            int changed = blocked >= 0 ? blocked : mostWanted(x, free, price + ridge);
            if (changed < 0) {
                break;
            }
            free[changed] = !free[changed];
        }
        return x;
    }

    /** Moves towards the goal until an unknown reaches zero, and gives that one, or -1 if none does. */
    private static int advance(double[] x, int[] chosen, double[] goal) {
        double share = 1;
        int blocked = -1;
        for (int i = 0; i < chosen.length; i++) {
            double now = x[chosen[i]];
            if (goal[i] < 0 && now / (now - goal[i]) < share) {
                share = now / (now - goal[i]);
                blocked = chosen[i];
            }
        }
        for (int i = 0; i < chosen.length; i++) {
            x[chosen[i]] = chosen[i] == blocked ? 0 : Math.max(x[chosen[i]] + share * (goal[i] - x[chosen[i]]), 0);
        }
        return blocked;
    }

    /** The unknown at zero whose rise would save the most, if it would save more than the price, or else -1. */
    private int mostWanted(double[] x, boolean[] free, double price) {
        int wanted = -1;
        double most = price;
        for (int i = 0; i < x.length; i++) {
            double saving = free[i] ? 0 : moments[i] - dot(gram[i], x, x.length);
            if (saving > most) {
                most = saving;
                wanted = i;
            }
        }
        return wanted;
    }

    private double[][] cholesky(int[] chosen, double ridge) {
        double[][] lower = new double[chosen.length][chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = gram[chosen[i]][chosen[j]] - dot(lower[i], lower[j], j);
                lower[i][j] = j < i ? rest / lower[j][j] : Math.sqrt(Math.max(rest, 0) + ridge);
            }
        }
        return lower;
    }

    private static double[] substitute(double[][] lower, double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] - dot(lower[i], values, i)) / lower[i][i];
        }
        for (int i = values.length - 1; i >= 0; i--) {
            values[i] /= lower[i][i];
            for (int j = 0; j < i; j++) {
                values[j] -= lower[i][j] * values[i];
            }
        }
        return values;
    }

    private static double dot(double[] a, double[] b, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
