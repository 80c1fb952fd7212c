package org.duolux.tone.internal.operator;

import org.duolux.tone.internal.plane.FloatPlane;
import org.duolux.tone.internal.plane.Histogram;

/** The one plain exposure that holds the most pixels (Debattista et al. 2015). */
final class OptimalExposure implements LuminanceOperator {
    /** Bounds the search where most pixels are alike. */
    private static final double LEAST_BIN_STOPS = 1.0 / 256;

    private final double windowStops;

    OptimalExposure(MethodParameters parameters) {
        this.windowStops = parameters.number("stops", 8, 1, 20);
    }

    @Override
    public FloatPlane map(Scene scene, Adaptation adaptation) {
        float gain = (float) (1 / adaptation.followStops("white", whiteStops(scene)));
        return scene.derive(i -> gain * scene.nits().at(i));
    }

    /** Slides the window down from the brightest pixel, by the bin width of Freedman and Diaconis. */
    private double whiteStops(Scene scene) {
        Histogram levels = scene.histogram();
        double quartiles = levels.quantile(0.75) - levels.quantile(0.25);
        double binStops = Math.max(2 * quartiles / Math.cbrt(scene.nits().size()), LEAST_BIN_STOPS);
        double best = levels.max();
        double most = 0;
        for (double white = levels.max(); white > levels.min(); white -= binStops) {
            double held = levels.shareBelow(white) - levels.shareBelow(white - windowStops);
            if (held > most) {
                most = held;
                best = white;
            }
        }
        return best;
    }
}
