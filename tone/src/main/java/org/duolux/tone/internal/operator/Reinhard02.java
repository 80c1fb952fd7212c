package org.duolux.tone.internal.operator;

import java.util.OptionalDouble;
import org.duolux.tone.internal.plane.Blur;
import org.duolux.tone.internal.plane.FloatPlane;

/** The photographic operator (Reinhard et al. 2002): a global curve, or that curve with dodging and burning. */
final class Reinhard02 implements LuminanceOperator {
    private static final int SCALES = 8;
    private static final double SCALE_RATIO = 1.6;

    /** The kernel at scale s is exp(-8r²/s²). */
    private static final double SIGMA_PER_SCALE = 0.25;

    private static final float ACTIVITY_LIMIT = 0.05f;

    private final boolean local;
    private final double key;
    private final OptionalDouble white;
    private final double sharpening;

    Reinhard02(boolean local, MethodParameters parameters) {
        this.local = local;
        this.key = parameters.number("key", 0.18, 0.001, 10);
        this.white = parameters.number("white", 0.01, 1e9);
        this.sharpening = local ? parameters.number("phi", 8, 0, 30) : 0;
    }

    /** @param surround the scaled luminance to which the pixel is adapted; its own, in the global form */
    static float curve(float scaled, float surround, float white) {
        return scaled * (1 + scaled / white / white) / (1 + surround);
    }

    @Override
    public FloatPlane map(Scene scene, Adaptation adaptation) {
        float exposure = (float) (key / adaptation.key(scene));
        // A white under 1 would stretch a flat scene, and turn a black frame white.
        float burnOut = (float) white.orElseGet(() -> Math.max(exposure * adaptation.peak(scene), 1));
        FloatPlane nits = scene.nits();
        FloatPlane surround = local ? surround(scene, exposure) : nits;
        return scene.derive(i -> curve(exposure * nits.at(i), exposure * surround.at(i), burnOut));
    }

    /** For each pixel, the mean luminance of the largest neighbourhood that holds no strong edge. */
    private FloatPlane surround(Scene scene, float exposure) {
        FloatPlane chosen = Blur.gaussian(scene.nits(), SIGMA_PER_SCALE, scene.workers());
        float[] centre = chosen.values();
        boolean[] settled = new boolean[centre.length];
        for (int step = 0; step < SCALES - 1; step++) {
            double scale = Math.pow(SCALE_RATIO, step);
            float floorNits = (float) (Math.pow(2, sharpening) * key / (scale * scale) / exposure);
            FloatPlane wider = Blur.gaussian(scene.nits(), SIGMA_PER_SCALE * scale * SCALE_RATIO, scene.workers());
            for (int i = 0; i < centre.length; i++) {
                settled[i] |= Math.abs(centre[i] - wider.at(i)) > ACTIVITY_LIMIT * (floorNits + centre[i]);
                if (!settled[i]) {
                    centre[i] = wider.at(i);
                }
            }
        }
        return chosen;
    }
}
