package org.duolux.tone.internal.expansion;

import org.duolux.format.internal.support.Stops;
import org.duolux.tone.internal.operator.Adaptation;
import org.duolux.tone.internal.operator.Scene;
import org.duolux.tone.internal.plane.FloatPlane;

/** A gamma that rises with the picture's key, for overexposed footage (Masia et al. 2009). */
final class Masia09 implements Expander {
    private static final double OUTLIERS = 0.01;

    private final float peakNits;

    Masia09(double peakNits) {
        this.peakNits = (float) peakNits;
    }

    /** The fit was made on bright pictures. Below a key of 0.7 it would lift the shadows, and then turn negative. */
    static double gamma(double key) {
        return Math.max(10.44 * key - 6.282, 1);
    }

    @Override
    public FloatPlane expand(Scene frame, Adaptation adaptation) {
        double min = frame.histogram().quantile(OUTLIERS);
        double range = frame.histogram().quantile(1 - OUTLIERS) - min;
        double key = range > 0 ? Math.min(Math.max((frame.stops().mean() - min) / range, 0), 1) : 0;
        float gamma = (float) adaptation.follow("gamma", gamma(key));
        return frame.derive(i -> peakNits * Stops.toRatio(gamma * frame.stops().at(i)));
    }
}
