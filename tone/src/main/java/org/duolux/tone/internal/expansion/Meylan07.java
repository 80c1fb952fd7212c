package org.duolux.tone.internal.expansion;

import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.operator.Adaptation;
import org.duolux.tone.internal.operator.MethodParameters;
import org.duolux.tone.internal.operator.Scene;
import org.duolux.tone.internal.plane.Blur;
import org.duolux.tone.internal.plane.FloatPlane;

/** Finds the diffuse white, and gives what is brighter the rest of the display's range (Meylan et al. 2007). */
final class Meylan07 implements Expander {
    private static final int WINDOWS_PER_SIDE = 50;
    private static final int GROWTH_ROUNDS = 3;

    /** A 5x5 window. */
    private static final int SMOOTHING_REACH = 2;

    /** A dim frame's brightest area is not taken for white. */
    private static final double LEAST_WHITE = 0.25;

    private final float peakNits;
    private final float diffuseShare;

    Meylan07(double peakNits, MethodParameters parameters) {
        this.peakNits = (float) peakNits;
        this.diffuseShare = (float) parameters.number("rho", 0.66, 0.01, 1);
    }

    /** The share of the display's peak. The top is the signal's white: the frame's own would make a dim one flash. */
    float curve(float sdr, float white) {
        return sdr <= white
                ? diffuseShare * sdr / white
                : diffuseShare + (1 - diffuseShare) * (sdr - white) / (Math.max(sdr, 1) - white);
    }

    @Override
    public FloatPlane expand(Scene frame, Adaptation adaptation) {
        FloatPlane sdr = frame.nits();
        Workers workers = frame.workers();
        float white = (float) Math.max(adaptation.follow("white", diffuseWhite(frame)), LEAST_WHITE);
        FloatPlane sharp = frame.derive(i -> peakNits * curve(sdr.at(i), white));
        FloatPlane soft = Blur.box(sharp, SMOOTHING_REACH, workers);
        FloatPlane nearby = Blur.box(frame.derive(i -> sdr.at(i) > white ? 1 : 0), 1, workers);
        FloatPlane blend = Blur.box(frame.derive(i -> nearby.at(i) > 0 ? 1 : 0), SMOOTHING_REACH, workers);
        return frame.derive(i -> sharp.at(i) + blend.at(i) * (soft.at(i) - sharp.at(i)));
    }

    /** ω: the darkest pixel of any highlight, which is something brighter than every area of some size. */
    private static float diffuseWhite(Scene frame) {
        FloatPlane sdr = frame.nits();
        Workers workers = frame.workers();
        int window = Math.max(frame.longerSide() / WINDOWS_PER_SIDE, 2);
        float certain = Blur.box(sdr, window / 2, workers).max();
        float possible = Blur.box(sdr, window, workers).max();
        FloatPlane marked = frame.derive(i -> sdr.at(i) > certain ? 1 : 0);
        for (int round = 0; round < GROWTH_ROUNDS; round++) {
            // Lone pixels are dropped; those with marked neighbours join if they are bright enough.
            FloatPlane share = Blur.box(marked, 1, workers);
            marked = frame.derive(i -> 9 * share.at(i) > 1.5f && sdr.at(i) > possible ? 1 : 0);
        }
        float white = certain;
        for (int i = 0; i < sdr.size(); i++) {
            white = marked.at(i) > 0 ? Math.min(white, sdr.at(i)) : white;
        }
        return white;
    }
}
