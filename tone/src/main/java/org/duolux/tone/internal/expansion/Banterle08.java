package org.duolux.tone.internal.expansion;

import org.duolux.tone.internal.operator.Adaptation;
import org.duolux.tone.internal.operator.MethodParameters;
import org.duolux.tone.internal.operator.Scene;
import org.duolux.tone.internal.plane.FloatPlane;

/** The inverse of the photographic operator, applied where an {@link ExpandMap} says (Banterle et al. 2008). */
final class Banterle08 implements Expander {
    /** HDR reference white (Report ITU-R BT.2408). */
    private static final double USUAL_WHITE_NITS = 203;

    private final float peakNits;
    private final float whiteNits;
    private final ExpandMap map = new ExpandMap();

    Banterle08(double peakNits, MethodParameters parameters) {
        this.peakNits = (float) peakNits;
        this.whiteNits = (float) parameters.number("white", Math.min(USUAL_WHITE_NITS, peakNits), 1, peakNits);
    }

    /** The share of the peak that Reinhard's curve, with this white point, maps to {@code sdr}. */
    static float inverse(float sdr, float whitePoint) {
        float root = (float) Math.sqrt((1 - sdr) * (1 - sdr) + 4 * sdr / (whitePoint * whitePoint));
        return 2 * sdr / (whitePoint * (1 - sdr + root));
    }

    @Override
    public int lookahead() {
        return ExpandMap.RADIUS_FRAMES - 1;
    }

    @Override
    public void see(Scene frame, boolean cut) {
        map.see(frame.nits(), cut);
    }

    @Override
    public FloatPlane expand(Scene frame, Adaptation adaptation) {
        FloatPlane weights = map.next(frame.workers());
        // With this white point the curve leaves black at the slope of the unexpanded picture, so shadows are kept.
        // The authors' W = peak would make the top code 26 times the one below it.
        float whitePoint = peakNits / whiteNits;
        return frame.derive(i -> {
            float sdr = Math.min(frame.nits().at(i), 1);
            return weights.at(i) * peakNits * inverse(sdr, whitePoint) + (1 - weights.at(i)) * whiteNits * sdr;
        });
    }
}
