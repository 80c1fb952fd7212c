package org.duolux.tone.internal.effect;

import java.util.List;
import org.duolux.tone.internal.plane.FloatPlane;

/** Where the rods see, colour gives way to a bluish grey; and a dark scene stays dark (Krawczyk et al. 2005). */
final class NightVision {
    private static final float HALF_RODS_NITS = 0.04f;
    private static final float[] TINT = {1.05f, 0.97f, 1.27f};
    private static final double ROD_SECONDS = 0.4;
    private static final double CONE_SECONDS = 0.1;
    private static final double NEAR_WHITE = 0.99;

    private final double frameSeconds;
    private boolean started;
    private double adaptationNits;
    private double shownKey;

    NightVision(double frameSeconds) {
        this.frameSeconds = frameSeconds;
    }

    static float rodShare(float nits) {
        return HALF_RODS_NITS / (HALF_RODS_NITS + nits);
    }

    /** The geometric mean, of a white of 1, that suits a scene. */
    static double key(double adaptationNits) {
        return 1.03 - 2 / (2 + Math.log10(adaptationNits + 1));
    }

    /** Changes the next tone-mapped picture. It is never made brighter. */
    void apply(Light shown, FloatPlane sceneNits) {
        FloatPlane luminance = shown.luminance();
        double rods = rodShare((float) adaptationNits);
        double step = started ? 1 - Math.exp(-frameSeconds / (ROD_SECONDS * rods + CONE_SECONDS * (1 - rods))) : 1;
        started = true;
        adaptationNits += step * (Light.key(sceneNits) - adaptationNits);
        shownKey += step * (Light.key(luminance) - shownKey);
        double key = key(adaptationNits);
        tint(shown, luminance, sceneNits, key < shownKey ? (float) (odds(key) / odds(shownKey)) : 1);
    }

    /** The light that the photographic curve shows at this level. */
    private static double odds(double level) {
        return level / (1 - Math.min(level, NEAR_WHITE));
    }

    /** @param exposure acts as if it came before the photographic curve, so that a lamp stays white */
    static void tint(Light shown, FloatPlane luminance, FloatPlane sceneNits, float exposure) {
        List<FloatPlane> channels = shown.channels();
        for (int c = 0; c < TINT.length; c++) {
            FloatPlane channel = channels.get(c);
            float tint = TINT[c];
            shown.set(channel, i -> {
                float rods = rodShare(sceneNits.at(i));
                float gain = exposure / (1 - (1 - exposure) * Math.min(luminance.at(i), 1));
                return gain * ((1 - rods) * channel.at(i) + rods * tint * luminance.at(i));
            });
        }
    }
}
