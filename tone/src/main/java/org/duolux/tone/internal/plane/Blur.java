package org.duolux.tone.internal.plane;

import java.util.Arrays;
import org.duolux.format.internal.support.Workers;

/** Separable low-pass filters. Beyond its edges a field repeats its nearest pixel. */
public final class Blur {
    private static final double REACH_SIGMAS = 3;
    private static final double WIDEST_DIRECT_SIGMA = 3;

    private Blur() {}

    public static FloatPlane gaussian(FloatPlane field, double sigmaPixels, Workers workers) {
        return filter(field, gaussianTaps(sigmaPixels), workers);
    }

    /** The share of a grating along the rows or the columns that {@link #gaussian} passes. */
    public static double gain(double sigmaPixels, double cyclesPerPixel) {
        double[] taps = gaussianTaps(sigmaPixels);
        double sum = 0;
        for (int tap = 0, reach = taps.length / 2; tap < taps.length; tap++) {
            sum += taps[tap] * Math.cos(2 * Math.PI * cyclesPerPixel * (tap - reach));
        }
        return sum / Arrays.stream(taps).sum();
    }

    /** A weighted sum of Gaussian blurs, whose σ must rise. The wide ones are made on smaller copies of the field. */
    public static FloatPlane gaussians(FloatPlane field, double[] sigmasPixels, double[] weights, Workers workers) {
        var sum = new FloatPlane(field.width(), field.height());
        int next = 0;
        for (; next < weights.length && sigmasPixels[next] <= WIDEST_DIRECT_SIGMA; next++) {
            float[] blurred = gaussian(field, sigmasPixels[next], workers).values();
            float weight = (float) weights[next];
            for (int i = 0; i < blurred.length; i++) {
                sum.values()[i] += weight * blurred[i];
            }
        }
        if (next < weights.length) {
            // Reducing and enlarging add a variance of one pixel between them.
            double[] halved = Arrays.stream(sigmasPixels, next, weights.length)
                    .map(sigma -> Math.sqrt(sigma * sigma - 1) / 2)
                    .toArray();
            double[] rest = Arrays.copyOfRange(weights, next, weights.length);
            Pyramid.addEnlarged(gaussians(Pyramid.reduce(field), halved, rest, workers), sum);
        }
        return sum;
    }

    private static double[] gaussianTaps(double sigmaPixels) {
        int reach = (int) Math.ceil(REACH_SIGMAS * sigmaPixels);
        double[] taps = new double[2 * reach + 1];
        Arrays.setAll(taps, tap -> Math.exp(-Math.pow((tap - reach) / sigmaPixels, 2) / 2));
        return taps;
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
