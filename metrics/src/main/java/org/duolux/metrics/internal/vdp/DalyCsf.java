package org.duolux.metrics.internal.vdp;

/** The contrast sensitivity function of Daly 1993, at the centre of gaze, for one level of adaptation. */
final class DalyCsf {
    private static final double PEAK_SENSITIVITY = 250;
    private static final double FREQUENCY_SCALE = 0.9;

    /** Past this exponent the sensitivity is nil, and its factors would overflow. */
    private static final double LARGEST_EXPONENT = 50;

    private static final double LOWEST_PEAK_CYCLES_PER_DEGREE = 0.01;
    private static final double HIGHEST_PEAK_CYCLES_PER_DEGREE = 30;
    private static final int PEAK_SEARCH_STEPS = 30;

    private final double amplitude;
    private final double decay;
    private final double areaSquareDegrees;
    private final double accommodation;

    DalyCsf(double adaptationNits, double areaSquareDegrees, double distanceMetres) {
        this.amplitude = 0.801 * Math.pow(1 + 0.7 / adaptationNits, -0.2);
        this.decay = 0.3 * Math.pow(1 + 100 / adaptationNits, 0.15);
        this.areaSquareDegrees = areaSquareDegrees;
        this.accommodation = 0.856 * Math.pow(distanceMetres, 0.14);
    }

    /** The reciprocal of the threshold contrast of a grating whose normal lies at {@code angleRadians}. */
    double sensitivity(double cyclesPerDegree, double angleRadians) {
        double bandwidth = bandwidth(Math.cos(4 * angleRadians));
        return Math.min(atFullBandwidth(cyclesPerDegree), atFullBandwidth(cyclesPerDegree / bandwidth));
    }

    /** The share of its resolution that the eye keeps at this distance and at an angle θ, given cos 4θ. */
    double bandwidth(double cosFourAngles) {
        return accommodation * (0.11 * cosFourAngles + 0.89);
    }

    /** The sensitivity without the losses to accommodation and to oblique orientation. */
    double atFullBandwidth(double cyclesPerDegree) {
        double x = FREQUENCY_SCALE * cyclesPerDegree;
        if (x == 0 || decay * x > LARGEST_EXPONENT) {
            return 0;
        }
        double cycles = cyclesPerDegree * cyclesPerDegree * areaSquareDegrees;
        double sizeEffect = Math.pow(Math.pow(3.23 * Math.pow(cycles, -0.3), 5) + 1, -0.2);
        double growth = Math.exp(decay * x);
        return PEAK_SENSITIVITY * sizeEffect * amplitude * x / growth * Math.sqrt(1 + 0.06 * growth);
    }

    /** The highest sensitivity at any frequency. The function has one peak, so a ternary search finds it. */
    double peak() {
        double low = Math.log(LOWEST_PEAK_CYCLES_PER_DEGREE);
        double high = Math.log(HIGHEST_PEAK_CYCLES_PER_DEGREE);
        for (int step = 0; step < PEAK_SEARCH_STEPS; step++) {
            double third = (high - low) / 3;
            if (sensitivity(Math.exp(low + third), 0) < sensitivity(Math.exp(high - third), 0)) {
                low += third;
            } else {
                high -= third;
            }
        }
        return sensitivity(Math.exp((low + high) / 2), 0);
    }
}
