package org.duolux.tone.internal.plane;

import java.util.Arrays;
import org.duolux.format.internal.support.Workers;

/** Separable low-pass filters. Beyond its edges a field repeats its nearest pixel. */
public final class Blur {
    private static final double REACH_SIGMAS = 3;

    private Blur() {}

    public static FloatPlane gaussian(FloatPlane field, double sigmaPixels, Workers workers) {
        int reach = (int) Math.ceil(REACH_SIGMAS * sigmaPixels);
        double[] taps = new double[2 * reach + 1];
        Arrays.setAll(taps, tap -> Math.exp(-Math.pow((tap - reach) / sigmaPixels, 2) / 2));
        return filter(field, taps, workers);
    }

    /** The mean of a square that reaches this many pixels to each side. */
    public static FloatPlane box(FloatPlane field, int reach, Workers workers) {
        double[] taps = new double[2 * reach + 1];
        Arrays.fill(taps, 1);
        return filter(field, taps, workers);
    }

    private static FloatPlane filter(FloatPlane field, double[] taps, Workers workers) {
        int width = field.width();
        int reach = taps.length / 2;
        double total = Arrays.stream(taps).sum();
        var out = new FloatPlane(width, field.height());
        workers.forEachStrip(field.height(), (top, bottom) -> {
            float[] sum = new float[width];
            float[] shifted = new float[width];
            float[] padded = new float[width + 2 * reach];
            for (int y = top; y < bottom; y++) {
                Arrays.fill(sum, 0);
                for (int tap = 0; tap < taps.length; tap++) {
                    int row = Math.min(Math.max(y + tap - reach, 0), field.height() - 1);
                    accumulate(field.values(), row * width, (float) (taps[tap] / total), shifted, sum);
                }
                Arrays.fill(padded, 0, reach, sum[0]);
                System.arraycopy(sum, 0, padded, reach, width);
                Arrays.fill(padded, reach + width, padded.length, sum[width - 1]);
                Arrays.fill(sum, 0);
                for (int tap = 0; tap < taps.length; tap++) {
                    accumulate(padded, tap, (float) (taps[tap] / total), shifted, sum);
                }
                System.arraycopy(sum, 0, out.values(), y * width, width);
            }
        });
        return out;
    }

    /** The copy pays for itself: the JIT uses SIMD only where every array has the same index. */
    private static void accumulate(float[] in, int offset, float weight, float[] shifted, float[] sum) {
        System.arraycopy(in, offset, shifted, 0, sum.length);
        for (int x = 0; x < sum.length; x++) {
            sum[x] += weight * shifted[x];
        }
    }
}
