package org.duolux.tone.internal.operator;

/**
 * Turns a contrast, as a difference of log10 luminance, into a response in JNDs (Mantiuk 2006, chapter 6). It is
 * integrated numerically: the thesis's power-law fit would scale all contrasts alike, and so undo contrast mapping.
 */
final class Transducer {
    /** One per cent, which gives a response of 1. */
    private static final double THRESHOLD = 0.0043214;

    private static final int STEPS = 16_384;
    private static final double CONTRAST_STEP = 1.0 / 1024;
    private static final double RESPONSE_STEP = 1.0 / 64;
    private static final float[] RESPONSES = new float[STEPS + 1];
    private static final float[] CONTRASTS = new float[STEPS + 1];

    static {
        double response = 0;
        double contrast = 0;
        for (int i = 0; i < STEPS; i++) {
            double from = i * CONTRAST_STEP;
            double linear = Math.min(Math.max(THRESHOLD - from, 0), CONTRAST_STEP);
            response +=
                    linear / THRESHOLD + (CONTRAST_STEP - linear) / discrimination(from + (linear + CONTRAST_STEP) / 2);
            RESPONSES[i + 1] = (float) response;
            contrast += RESPONSE_STEP * ((i + 1) * RESPONSE_STEP <= 1 ? THRESHOLD : midpointSlope(contrast));
            CONTRASTS[i + 1] = (float) contrast;
        }
    }

    private Transducer() {}

    /** ΔG: the least change in a contrast that can be seen. */
    private static double discrimination(double contrast) {
        return 0.0405 * Math.pow(contrast, 0.6628) + 0.00042435 * Math.pow(contrast, -0.38072);
    }

    private static double midpointSlope(double contrast) {
        return discrimination(contrast + RESPONSE_STEP / 2 * discrimination(contrast));
    }

    static float response(float contrast) {
        return oddFunction(RESPONSES, contrast * (float) (1 / CONTRAST_STEP));
    }

    static float contrast(float response) {
        return oddFunction(CONTRASTS, response * (float) (1 / RESPONSE_STEP));
    }

    private static float oddFunction(float[] table, float position) {
        float size = Math.abs(position);
        int step = Math.min((int) size, STEPS - 1);
        return Math.copySign(table[step] + (size - step) * (table[step + 1] - table[step]), position);
    }
}
