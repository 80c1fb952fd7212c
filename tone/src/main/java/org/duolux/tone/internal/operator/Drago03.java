package org.duolux.tone.internal.operator;

import org.duolux.tone.internal.plane.FloatPlane;

/** Adaptive logarithmic mapping (Drago et al. 2003): the base of the logarithm rises from 2 to 10 with luminance. */
final class Drago03 implements LuminanceOperator {
    private static final double USUAL_BIAS = 0.85;
    private static final int BIAS_COMPENSATION_POWER = 5;

    private final double bias;

    Drago03(MethodParameters parameters) {
        this.bias = parameters.number("bias", USUAL_BIAS, 0.5, 1);
    }

    /** Both luminances are over the adaptation level. */
    double curve(double luminance, double peak) {
        double base = 2 + 8 * Math.pow(Math.min(luminance / peak, 1), Math.log(bias) / Math.log(0.5));
        return Math.log1p(luminance) / Math.log(base) / Math.log10(1 + peak);
    }

    @Override
    public FloatPlane map(Scene scene, Adaptation adaptation) {
        double levelNits = adaptation.key(scene) / Math.pow(1 + bias - USUAL_BIAS, BIAS_COMPENSATION_POWER);
        double peak = adaptation.peak(scene) / levelNits;
        return scene.through(nits -> curve(nits / levelNits, peak));
    }
}
