package org.duolux.encoder.internal.kernel;

import java.lang.invoke.MethodHandles;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.PredictionKernels;
import org.duolux.format.internal.support.Kernels;
import org.duolux.format.internal.support.frame.Planes;

/** The encoder's loops over whole planes. The twin does the whole vectors and leaves the rest to these. */
public class EncoderKernels {
    public static final EncoderKernels CHOSEN =
            Kernels.choose(MethodHandles.lookup(), EncoderKernels.class, new EncoderKernels());

    /** Adding this to a float of magnitude under 2^22 leaves it, rounded, in the low bits. */
    static final float ROUNDER = 0x1.8p23f;

    static final int ROUNDER_BITS = Float.floatToRawIntBits(ROUNDER);

    /** H.264 allows codes 0 and 255, but video interfaces reserve them. */
    static final int LOWEST_CODE = 1;

    static final int HIGHEST_CODE = 254;

    /** Multiplies each sample's distance from {@code zero} by its factor, and centres it on the neutral code. */
    public void scaleChroma(short[] chroma, int offset, int zero, float[] factors, int from, int to) {
        for (int i = from; i < to; i++) {
            float scaled = (chroma[offset + i] - (float) zero) * factors[i];
            chroma[offset + i] = (short) Planes.clamp(
                    Float.floatToRawIntBits(scaled + ROUNDER) - ROUNDER_BITS + CrossChannelPredictor.NEUTRAL);
        }
    }

    /** Divides each sample's height above black by its gain, in place. */
    public void removeGain(short[] luma, int offset, short[] gains, int from, int to) {
        for (int i = from; i < to; i++) {
            float height = (luma[offset + i] - (float) PredictionKernels.BLACK) * ColourTable.UNIT_GAIN / gains[i];
            luma[offset + i] = (short)
                    Planes.clamp(Float.floatToRawIntBits(height + ROUNDER) - ROUNDER_BITS + PredictionKernels.BLACK);
        }
    }

    /** Rounds 12-bit samples to 8 bits. */
    public void round(short[] samples, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (byte) Math.min(Math.max((samples[i] + 8) >> 4, LOWEST_CODE), HIGHEST_CODE);
        }
    }

    /** Adds each difference between two rows, and its square, to its column's sums. */
    public void addErrors(short[] first, short[] second, int offset, int[] sums, int[] squares, int from, int to) {
        for (int i = from; i < to; i++) {
            int error = first[offset + i] - second[offset + i];
            sums[i] += error;
            squares[i] += error * error;
        }
    }

    /** The smallest and the largest sample in each column of some rows. */
    public void columnExtremes(
            short[] samples, int offset, int stride, int rows, short[] lowest, short[] highest, int from, int to) {
        for (int i = from; i < to; i++) {
            lowest[i] = samples[offset + i];
            highest[i] = samples[offset + i];
            for (int row = 1; row < rows; row++) {
                lowest[i] = (short) Math.min(lowest[i], samples[offset + row * stride + i]);
                highest[i] = (short) Math.max(highest[i], samples[offset + row * stride + i]);
            }
        }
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
