package org.duolux.tone.internal.expansion;

import org.duolux.tone.internal.operator.Adaptation;
import org.duolux.tone.internal.operator.Scene;
import org.duolux.tone.internal.plane.Blur;
import org.duolux.tone.internal.plane.FloatPlane;

/** A linear stretch, with a smooth boost around clipped areas that stops at strong edges (Rempel et al. 2007). */
final class Rempel07 implements Expander {
    private static final float BOOST = 4;

    /** The paper's 0.3 of 4800 cd/m². */
    private static final float BLACK_OVER_PEAK = 1f / 16_000;

    private static final float CLIPPED = 0.92f;

    /** 30 pixels in 1920. */
    private static final double SIGMA_PER_SIDE = 1.0 / 64;

    /** The paper gives no figure. This is the difference in linear luminance across two pixels. */
    private static final float STRONG_EDGE = 0.2f;

    private static final double EDGE_SIGMA_PIXELS = 1;

    private final float peakNits;

    Rempel07(double peakNits) {
        this.peakNits = (float) peakNits;
    }

    @Override
    public FloatPlane expand(Scene frame, Adaptation adaptation) {
        FloatPlane sdr = frame.nits();
        FloatPlane clipped = frame.derive(i -> sdr.at(i) > CLIPPED ? 1 : 0);
        FloatPlane glow = Blur.gaussian(clipped, SIGMA_PER_SIDE * frame.longerSide(), frame.workers());
        FloatPlane reached = Blur.gaussian(flood(sdr, clipped, glow), EDGE_SIGMA_PIXELS, frame.workers());
        float black = BLACK_OVER_PEAK * peakNits;
        return frame.derive(
                i -> (black + sdr.at(i) * (peakNits / BOOST - black)) * (1 + (BOOST - 1) * glow.at(i) * reached.at(i)));
    }

    /** Spreads from the clipped pixels, as far as the glow goes, onto strong edges but not over them. */
    private static FloatPlane flood(FloatPlane sdr, FloatPlane clipped, FloatPlane glow) {
        int width = sdr.width();
        float[] reached = clipped.values().clone();
        int[] pending = new int[reached.length];
        int count = 0;
        for (int i = 0; i < reached.length; i++) {
            if (reached[i] > 0) {
                pending[count++] = i;
            }
        }
        int[] steps = {-1, 1, -width, width};
        while (count > 0) {
            int i = pending[--count];
            int x = i % width;
            int y = i / width;
            float edge = Math.abs(sdr.at(x + 1, y) - sdr.at(x - 1, y)) + Math.abs(sdr.at(x, y + 1) - sdr.at(x, y - 1));
            for (int side = 0; side < steps.length && edge < STRONG_EDGE; side++) {
                int next = i + steps[side];
                boolean inside = next >= 0 && next < reached.length && (side > 1 || next / width == y);
                if (inside && reached[next] == 0 && glow.at(next) > 0) {
                    reached[next] = 1;
                    pending[count++] = next;
                }
            }
        }
        return new FloatPlane(width, sdr.height(), reached);
    }
}
