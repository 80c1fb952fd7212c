package org.duolux.tone.internal.effect;

import org.duolux.tone.internal.operator.MethodParameters;
import org.duolux.tone.internal.operator.Scene;
import org.duolux.tone.internal.plane.Blur;
import org.duolux.tone.internal.plane.FloatPlane;

/** The loss of detail in dim light (Shlaer 1937, as fitted by Ward Larson et al. 1997). */
final class Acuity {
    /** A Gaussian of this σ, in cycles of a grating, halves that grating's contrast. */
    private static final double HALVING_SIGMA = Math.sqrt(Math.log(2) / 2) / Math.PI;

    /** The σ of a box one unit wide. */
    private static final double BOX_SIGMA = Math.sqrt(1.0 / 12);

    private static final double FINEST_SIGMA_PIXELS = 0.5;

    private final double pixelsPerDegree;

    Acuity(MethodParameters parameters) {
        this.pixelsPerDegree = pixelsPerDegree(parameters);
    }

    static double pixelsPerDegree(MethodParameters parameters) {
        return parameters.number("ppd", 30, 4, 1000);
    }

    /** The finest grating that can be resolved. */
    static double cyclesPerDegree(double nits) {
        return 17.25 * Math.atan(1.4 * Math.log10(Math.max(nits, Scene.LEAST_NITS)) + 0.35) + 25.72;
    }

    /** Each pixel moves on to ever more blurred copies, until it has the variance that its surroundings call for. */
    void apply(Light light) {
        FloatPlane around = blurred(light.luminance(), BOX_SIGMA * pixelsPerDegree, light);
        FloatPlane variances = around.derive(light.workers(), i ->
                (float) Math.pow(HALVING_SIGMA * pixelsPerDegree / cyclesPerDegree(around.at(i)), 2));
        float most = variances.max();
        for (FloatPlane channel : light.channels()) {
            FloatPlane sharp = channel.derive(light.workers(), channel::at);
            float reached = 0;
            for (double sigma = FINEST_SIGMA_PIXELS; reached < most; sigma *= 2) {
                FloatPlane soft = blurred(sharp, sigma, light);
                float from = reached;
                float to = (float) (sigma * sigma);
                light.set(channel, i -> {
                    float share = Math.min(Math.max((variances.at(i) - from) / (to - from), 0), 1);
                    return channel.at(i) + share * (soft.at(i) - channel.at(i));
                });
                reached = to;
            }
        }
    }

    private static FloatPlane blurred(FloatPlane field, double sigmaPixels, Light light) {
        return Blur.gaussians(field, new double[] {sigmaPixels}, new double[] {1}, light.workers());
    }
}
