package org.duolux.metrics.internal.vdp;

/**
 * The chance of seeing a difference: 1 − exp(−r^3.5) for r times the threshold. Channels detect independently, so
 * probability summation over them comes down to adding their values of r^3.5, here called evidence.
 */
final class PsychometricFunction {
    private PsychometricFunction() {}

    static float evidence(float thresholds) {
        return thresholds * thresholds * thresholds * (float) Math.sqrt(thresholds);
    }

    static float probability(float evidence) {
        return (float) (1 - Math.exp(-evidence));
    }
}
