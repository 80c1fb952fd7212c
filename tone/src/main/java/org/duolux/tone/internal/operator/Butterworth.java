package org.duolux.tone.internal.operator;

/** A third-order low-pass filter for each number of a curve. It starts as if the first curve had always been there. */
final class Butterworth {
    private static final int ORDER = 3;

    private final double[] forward;
    private final double[] feedback;
    private final double[] origin;
    private final double[][] delayed;

    /** @param cyclesPerFrame the cutoff, which must be under a half */
    Butterworth(double cyclesPerFrame, double[] first) {
        double w = Math.tan(Math.PI * cyclesPerFrame);
        double w2 = w * w;
        double w3 = w2 * w;
        double n = 1 + 2 * w + 2 * w2 + w3;
        forward = new double[] {w3 / n, 3 * w3 / n, 3 * w3 / n, w3 / n};
        feedback = new double[] {
            (-3 - 2 * w + 2 * w2 + 3 * w3) / n, (3 - 2 * w - 2 * w2 + 3 * w3) / n, (-1 + 2 * w - 2 * w2 + w3) / n
        };
        origin = first.clone();
        delayed = new double[first.length][ORDER + 1];
    }

    /** The filter works on the change from the first curve, so that a still picture gives that curve exactly. */
    double[] next(double[] values) {
        double[] smooth = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            double in = values[i] - origin[i];
            double out = forward[0] * in + delayed[i][0];
            for (int k = 0; k < ORDER; k++) {
                delayed[i][k] = forward[k + 1] * in - feedback[k] * out + delayed[i][k + 1];
            }
            smooth[i] = origin[i] + out;
        }
        return smooth;
    }
}
