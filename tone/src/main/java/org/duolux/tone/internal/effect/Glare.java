package org.duolux.tone.internal.effect;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.duolux.tone.internal.operator.MethodParameters;
import org.duolux.tone.internal.operator.Scene;
import org.duolux.tone.internal.plane.Blur;
import org.duolux.tone.internal.plane.BudgetedLeastSquares;
import org.duolux.tone.internal.plane.FloatPlane;

/**
 * The light that the eye scatters: nearby by its optics (Deeley et al. 1991), and far off as a veil that falls with the
 * square of the angle (Ward Larson et al. 1997). Only light above white is scattered, since the viewer's own eye does
 * the rest. Both spreads are sums of Gaussians an octave apart, so they cost the same at any width.
 */
final class Glare {
    private static final double REFERENCE_WHITE_NITS = 203;
    private static final double MIDDLE_GREY = 0.18;
    private static final double FINEST_SIGMA_PIXELS = 0.5;
    private static final double VEIL_FROM_DEGREES = 0.25;

    /** The optics are matched at frequencies a quarter of an octave apart, from the highest down. */
    private static final int FREQUENCIES = 40;

    private static final double NYQUIST = 0.5;

    private final double pixelsPerDegree;
    private final OptionalDouble aboveNits;
    private final double veil;

    Glare(MethodParameters parameters) {
        this.pixelsPerDegree = Acuity.pixelsPerDegree(parameters);
        this.aboveNits = parameters.number("above", 0, Scene.MOST_NITS);
        this.veil = parameters.number("veil", 0.087, 0, 1);
    }

    /** The share of a grating's contrast that reaches the retina, through the pupil of Moon and Spencer 1944. */
    static double transfer(double cyclesPerDegree, double adaptationNits) {
        double pupilMillimetres = 4.9 - 3 * Math.tanh(0.4 * Math.log10(10 * adaptationNits));
        double cutoff = 20.9 - 2.1 * pupilMillimetres;
        return Math.exp(-Math.pow(cyclesPerDegree / cutoff, 1.3 - 0.07 * pupilMillimetres));
    }

    /** @param graded whether the master has a white of its own; otherwise its key is taken for middle grey */
    void apply(Light light, boolean graded) {
        FloatPlane nits = light.luminance();
        double key = Light.key(nits);
        float white = (float) aboveNits.orElse(graded ? REFERENCE_WHITE_NITS : key / MIDDLE_GREY);
        double widest = Math.max(Math.max(nits.width(), nits.height()) / 4.0, 2 * VEIL_FROM_DEGREES * pixelsPerDegree);
        double[] sigmas = DoubleStream.iterate(FINEST_SIGMA_PIXELS, sigma -> sigma <= widest, sigma -> 2 * sigma)
                .toArray();
        double[] weights = weights(sigmas, key);
        float scattered = (float) Arrays.stream(weights).sum();
        for (FloatPlane channel : light.channels()) {
            FloatPlane excess = nits.derive(
                    light.workers(), i -> nits.at(i) > white ? channel.at(i) * (1 - white / nits.at(i)) : 0);
            FloatPlane spread = Blur.gaussians(excess, sigmas, weights, light.workers());
            light.set(channel, i -> channel.at(i) - scattered * excess.at(i) + spread.at(i));
        }
    }

    /** The share of the light that each Gaussian takes. The rest stays in its pixel. */
    private double[] weights(double[] sigmas, double adaptationNits) {
        var optics = new BudgetedLeastSquares(sigmas.length);
        for (int i = 0; i < FREQUENCIES; i++) {
            double frequency = NYQUIST * Math.pow(2, -i / 4.0);
            double[] losses = Arrays.stream(sigmas)
                    .map(sigma -> 1 - Blur.gain(sigma, frequency))
                    .toArray();
            optics.addRow(0, losses, 1 - transfer(frequency * pixelsPerDegree, adaptationNits), 1);
        }
        double[] weights = optics.solve(new double[sigmas.length], 1);
        // An inverse square puts the same light into each octave of distance.
        double nearest = VEIL_FROM_DEGREES * pixelsPerDegree;
        long octaves = Arrays.stream(sigmas).filter(sigma -> sigma >= nearest).count();
        Arrays.setAll(weights, i -> (1 - veil) * weights[i] + (sigmas[i] >= nearest ? veil / octaves : 0));
        return weights;
    }
}
