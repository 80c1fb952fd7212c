package org.duolux.metrics.internal.plane;

import java.util.List;

/** The moments of two fields at each position of a window. */
record Moments(double[] meanA, double[] meanB, double[] varianceA, double[] varianceB, double[] covariance) {
    Moments(int count) {
        this(new double[count], new double[count], new double[count], new double[count], new double[count]);
    }

    List<double[]> all() {
        return List.of(meanA, meanB, varianceA, varianceB, covariance);
    }

    /** The variances and the covariance. */
    List<double[]> spreads() {
        return List.of(varianceA, varianceB, covariance);
    }
}
