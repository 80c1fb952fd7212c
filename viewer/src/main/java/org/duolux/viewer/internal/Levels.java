package org.duolux.viewer.internal;

import java.nio.ShortBuffer;
import java.util.Arrays;
import org.duolux.decoder.HdrFrame;

/** The geometric mean and the highest luminance of a frame, which steer the {@link DisplayCurve}s. */
record Levels(double keyNits, double peakNits) {
    private static final double LEAST_NITS = 1e-3;
    private static final double ADAPTATION_SECONDS = 0.5;
    private static final int CODES = 1 << 12;

    /** Prime, so that the samples fall in no columns. */
    private static final int SAMPLE_STEP = 37;

    static Levels of(HdrFrame frame) {
        ShortBuffer luma = frame.plane(HdrFrame.Component.LUMA);
        int[] counts = new int[CODES];
        for (int i = 0; i < luma.limit(); i += SAMPLE_STEP) {
            counts[luma.get(i)]++;
        }
        double logSum = 0;
        double nits = LEAST_NITS;
        for (int code = 0; code < CODES; code++) {
            if (counts[code] > 0) {
                nits = Math.max(frame.luminanceNits(code), LEAST_NITS);
                logSum += counts[code] * Math.log(nits);
            }
        }
        return new Levels(Math.exp(logSum / Arrays.stream(counts).sum()), nits);
    }

    /** These levels, after adapting to a goal for a while. */
    Levels towards(Levels goal, double seconds) {
        double share = 1 - Math.exp(-seconds / ADAPTATION_SECONDS);
        return new Levels(
                keyNits * Math.pow(goal.keyNits / keyNits, share),
                peakNits * Math.pow(goal.peakNits / peakNits, share));
    }
}
