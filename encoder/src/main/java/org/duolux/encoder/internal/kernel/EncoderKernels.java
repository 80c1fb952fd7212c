package org.duolux.encoder.internal.kernel;

import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.kernel.Kernels;
import org.duolux.format.internal.predict.CrossChannelPredictor;

/** The encoder's loops over whole planes. The twin does the whole vectors and leaves the rest to these. */
public class EncoderKernels {
    public static final EncoderKernels CHOSEN = Kernels.choose(EncoderKernels.class, new EncoderKernels());

    /** Adding this to a float of magnitude under 2^22 leaves it, rounded, in the low bits. */
    static final float ROUNDER = 0x1.8p23f;

    static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

    /** H.264 allows codes 0 and 255, but video interfaces reserve them. */
    static final int LOWEST_CODE = 1;

    static final int HIGHEST_CODE = 254;

    /** The largest sample in the high half and the smallest in the low. */
    public int extremes(short[] samples, int from, int to) {
        int min = Short.MAX_VALUE;
        int max = 0;
        for (int i = from; i < to; i++) {
            min = Math.min(min, samples[i]);
            max = Math.max(max, samples[i]);
        }
        return max << 16 | min;
    }

    /** Multiplies each sample's distance from {@code zero} by its factor, and centres it on the neutral code. */
    public void scaleChroma(short[] chroma, int offset, int zero, float[] factors, int from, int to) {
        for (int i = from; i < to; i++) {
            float scaled = (chroma[offset + i] - (float) zero) * factors[i];
            chroma[offset + i] = (short) Planes.clamp(
                    Float.floatToRawIntBits(scaled + ROUNDER) - ROUNDER_BITS + CrossChannelPredictor.NEUTRAL);
        }
    }

    /** Rounds 12-bit samples to 8 bits. */
    public void round(short[] samples, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (byte) Math.min(Math.max((samples[i] + 8) >> 4, LOWEST_CODE), HIGHEST_CODE);
        }
    }

    /** Adds the square of each difference between two rows to its column's sum. */
    public void addSquaredErrors(
            short[] first, int firstOffset, short[] second, int secondOffset, int[] sums, int from, int to) {
        for (int i = from; i < to; i++) {
            int error = first[firstOffset + i] - second[secondOffset + i];
            sums[i] += error * error;
        }
    }

    /**
     * The first index from {@code from} at which two 12-bit planes differ by more than {@code limit}; else {@code to}.
     */
    public int nextDifference(short[] first, short[] second, int limit, int from, int to) {
        int i = from;
        while (i < to && Math.abs(first[i] - second[i]) <= limit) {
            i++;
        }
        return i;
    }

    /** The sum of products. The order of the additions, and so the last bits, may differ in the twin. */
    public double dot(float[] first, float[] second, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
