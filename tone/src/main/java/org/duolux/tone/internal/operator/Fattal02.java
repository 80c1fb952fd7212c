package org.duolux.tone.internal.operator;

import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.plane.Blur;
import org.duolux.tone.internal.plane.FloatPlane;
import org.duolux.tone.internal.plane.Histogram;
import org.duolux.tone.internal.plane.PoissonSolver;
import org.duolux.tone.internal.plane.Pyramid;

/** Gradient domain compression (Fattal et al. 2002): shrinks large gradients, then finds the picture that has them. */
final class Fattal02 implements LuminanceOperator {
    private static final int COARSEST_SIDE = 32;
    private static final double BLACK_SHARE = 0.001;
    private static final double WHITE_SHARE = 0.005;
    private static final double PYRAMID_SIGMA = 0.7;

    private final double alpha;
    private final float beta;
    private final float noiseStops;

    Fattal02(MethodParameters parameters) {
        this.alpha = parameters.number("alpha", 0.1, 0.001, 10);
        this.beta = (float) parameters.number("beta", 0.9, 0.5, 1);
        this.noiseStops = (float) (parameters.number("noise", 0.002, 1e-6, 1) / Math.log(2));
    }

    /** φ: gradients above the threshold shrink, and those below it grow. */
    float attenuation(float magnitude, float threshold) {
        return Stops.toRatio((beta - 1) * Stops.of(magnitude / threshold));
    }

    @Override
    public FloatPlane map(Scene scene, Adaptation adaptation) {
        FloatPlane stops = compress(scene, adaptation);
        adaptation.anchor().hold(scene.stops(), stops);
        var levels = new Histogram(stops);
        float white = (float) adaptation.follow("white", levels.quantile(1 - WHITE_SHARE));
        // Black stays a stop under white, so that a flat picture has a range to divide by.
        float black = (float) Math.min(adaptation.followStops("black", levels.quantile(BLACK_SHARE) - white), 0.5);
        return scene.derive(i -> Math.max(Stops.toRatio(stops.at(i) - white) - black, 0) / (1 - black));
    }

    /** The compressed picture, in stops. */
    FloatPlane compress(Scene scene, Adaptation adaptation) {
        int width = scene.stops().width();
        int height = scene.stops().height();
        int unit = PoissonSolver.alignment(width, height);
        int paddedWidth = (width + unit - 1) / unit * unit;
        int paddedHeight = (height + unit - 1) / unit * unit;
        FloatPlane gains = gains(scene.stops(), 0, adaptation, scene.workers());
        FloatPlane solution = PoissonSolver.solve(divergence(
                        scene.stops().reframed(paddedWidth, paddedHeight), gains.reframed(paddedWidth, paddedHeight)))
                .reframed(width, height);

        float offset = (float) (scene.stops().mean() - solution.mean());
        return scene.derive(i -> solution.at(i) + offset);
    }

    /** Φ: the product of the attenuations at this level and all coarser ones. */
    private FloatPlane gains(FloatPlane stops, int level, Adaptation adaptation, Workers workers) {
        var magnitudes = new FloatPlane(stops.width(), stops.height());
        float perPixel = 1f / (2 << level);
        workers.forEachStrip(stops.height(), (top, bottom) -> {
            for (int y = top, i = top * stops.width(); y < bottom; y++) {
                for (int x = 0; x < stops.width(); x++, i++) {
                    float across = stops.at(x + 1, y) - stops.at(x - 1, y);
                    float down = stops.at(x, y + 1) - stops.at(x, y - 1);
                    magnitudes.values()[i] = perPixel * (float) Math.sqrt(across * across + down * down) + noiseStops;
                }
            }
        });
        float threshold = (float) (alpha * adaptation.follow("gradient " + level, magnitudes.mean()));
        if (Math.min(stops.width(), stops.height()) < 2 * COARSEST_SIDE) {
            return stops.derive(workers, i -> attenuation(magnitudes.at(i), threshold));
        }
        FloatPlane reduced = Pyramid.reduce(Blur.gaussian(stops, PYRAMID_SIGMA, workers));
        FloatPlane coarser = Pyramid.enlarge(gains(reduced, level + 1, adaptation, workers), stops);
        return stops.derive(workers, i -> coarser.at(i) * attenuation(magnitudes.at(i), threshold));
    }

    private static FloatPlane divergence(FloatPlane stops, FloatPlane gains) {
        int width = stops.width();
        float[] out = new float[stops.size()];
        for (int y = 0, i = 0; y < stops.height(); y++) {
            for (int x = 0; x < width; x++, i++) {
                int right = x < width - 1 ? i + 1 : i;
                int below = y < stops.height() - 1 ? i + width : i;
                float across = (stops.at(right) - stops.at(i)) * (gains.at(right) + gains.at(i)) / 2;
                float down = (stops.at(below) - stops.at(i)) * (gains.at(below) + gains.at(i)) / 2;
                out[i] += across + down;
                out[right] -= across;
                out[below] -= down;
            }
        }
        return new FloatPlane(width, stops.height(), out);
    }
}
