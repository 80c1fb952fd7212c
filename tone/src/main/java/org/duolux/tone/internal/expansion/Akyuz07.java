package org.duolux.tone.internal.expansion;

import org.duolux.format.internal.support.Stops;
import org.duolux.tone.internal.operator.Adaptation;
import org.duolux.tone.internal.operator.MethodParameters;
import org.duolux.tone.internal.operator.Scene;
import org.duolux.tone.internal.plane.FloatPlane;

/** Stretches the picture's range over the display's (Akyüz et al. 2007). */
final class Akyuz07 implements Expander {
    /** A flat or faded frame is not stretched further than this. */
    private static final double LEAST_RANGE = 0.25;

    private final float peakNits;
    private final float gamma;

    Akyuz07(double peakNits, MethodParameters parameters) {
        this.peakNits = (float) peakNits;
        this.gamma = (float) parameters.number("gamma", 1, 0.2, 5);
    }

    @Override
    public FloatPlane expand(Scene frame, Adaptation adaptation) {
        FloatPlane sdr = frame.nits();
        double max = Math.max(adaptation.follow("max", sdr.max()), LEAST_RANGE);
        float min = (float) Math.min(adaptation.follow("min", sdr.min()), max - LEAST_RANGE);
        float range = (float) (max - min);
        return frame.derive(i -> peakNits * Stops.power(Math.min((sdr.at(i) - min) / range, 1), gamma));
    }
}
