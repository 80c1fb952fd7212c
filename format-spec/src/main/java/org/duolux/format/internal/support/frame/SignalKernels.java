package org.duolux.format.internal.support.frame;

import java.lang.invoke.MethodHandles;
import org.duolux.format.internal.support.Kernels;

/**
 * The loops from light to Y'CbCr. The twin does the same operations in the same order, but on whole vectors, and so may
 * go beyond {@code count}.
 */
public class SignalKernels {
    public static final SignalKernels CHOSEN =
            Kernels.choose(MethodHandles.lookup(), SignalKernels.class, new SignalKernels());

    /** A signal of 1. */
    public static final int WHITE = 1 << 22;

    /** The floats that differ only in this many low bits share a segment of the curve. */
    public static final int SEGMENT_BITS = 16;

    /** A segment has its rise in this many low bits, and its first signal above them. */
    public static final int RISE_BITS = 9;

    /** A rise is in units of two to this power. */
    public static final int RISE_UNIT_BITS = 4;

    static final int SEGMENT_MASK = (1 << SEGMENT_BITS) - 1;
    static final int RISE_MASK = (1 << RISE_BITS) - 1;

    /** Each pixel's signal, from its light and the segment in which that lies. They are stored from {@code out[1]}. */
    public void interpolate(float[] light, int[] segments, float[] out, int count) {
        for (int i = 0; i < count; i++) {
            int along = Float.floatToRawIntBits(light[i]) & SEGMENT_MASK;
            int rise = (segments[i] & RISE_MASK) * along >>> (SEGMENT_BITS - RISE_UNIT_BITS);
            out[i + 1] = Math.min((segments[i] >>> RISE_BITS) + rise, WHITE);
        }
    }

    /**
     * The sum of two 2x2 blocks for each two columns of a pair of rows: the columns' own, and the one that lies {@code
     * back} to the left of it. The rows start at their second element.
     */
    public void halve(float[] upper, float[] lower, int back, float[] out, int count) {
        for (int i = 0; i < count; i++) {
            int x = 1 + 2 * i;
            float left = upper[x] + lower[x];
            float right = upper[x + 1] + lower[x + 1];
            float other = back == 0 ? right : upper[x - 1] + lower[x - 1];
            out[i] = left + left + right + other;
        }
    }

    /** The three weights' sum of the rows from {@code at}, plus the fourth, rounded and then shifted left. */
    public void mix(float[][] rgb, int at, float[] weights, int shift, short[] out, int count) {
        float[] red = rgb[0];
        float[] green = rgb[1];
        float[] blue = rgb[2];
        float start = weights[3] + ColourKernels.ROUNDER;
        for (int i = 0; i < count; i++) {
            float sum = red[at + i] * weights[0] + green[at + i] * weights[1] + blue[at + i] * weights[2];
            out[i] = (short) (Float.floatToRawIntBits(sum + start) << shift);
        }
    }
}
