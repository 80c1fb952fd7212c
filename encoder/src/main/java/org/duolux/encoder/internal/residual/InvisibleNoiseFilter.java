package org.duolux.encoder.internal.residual;

import java.util.Arrays;

/**
 * Takes out of a residual the detail that the master's own texture would mask (Mantiuk 2006, §5.6.5). Equation 5.17 is
 * used with the mean inside the power, and 5.19 with its inequality the right way round.
 */
public final class InvisibleNoiseFilter {
    private static final int LEVELS = 3;

    /** Contrast sensitivity at a viewing distance of 1700 pixels: for each level, LH and HL, then HH. */
    private static final float[][] SENSITIVITY = {{0.275783f, 0.090078f}, {0.837755f, 0.701837f}, {0.999994f, 0.999988f}
    };

    private static final int WINDOW_REACH = 6;
    private static final double NORM = 0.2;
    private static final double MASKING_STARTS = 0.093071;
    private static final double MASKING_GAIN = 11.535;
    private static final double MASKING_SLOPE = 1.0299;

    private final int width;
    private final int height;
    private final double strength;
    private final float[] residual;
    private final float[] masker;
    private final double[] summedArea;

    /** @param strength multiplies every threshold; 1 is the published filter */
    public InvisibleNoiseFilter(int width, int height, double strength) {
        this.width = width;
        this.height = height;
        this.strength = strength;
        this.residual = new float[width * height];
        this.masker = new float[width * height];
        this.summedArea = new double[(width / 2 + 2) * (height / 2 + 2)];
    }

    /** How many times the threshold of vision is raised by a masker of this magnitude. */
    static double elevation(double masking) {
        return masking <= MASKING_STARTS ? 1 : MASKING_GAIN * Math.pow(masking, MASKING_SLOPE);
    }

    /** Filters {@code errors} in place. Both planes are in codes. */
    public void apply(short[] errors, short[] master) {
        for (int i = 0; i < residual.length; i++) {
            residual[i] = errors[i];
            masker[i] = master[i];
        }
        for (int level = 0; level < LEVELS; level++) {
            int spacing = 1 << level;
            Cdf97Wavelet.forward(residual, width, height, spacing);
            Cdf97Wavelet.forward(masker, width, height, spacing);
            filterBand(spacing, 0, 2 * spacing, SENSITIVITY[level][0]);
            filterBand(0, spacing, 2 * spacing, SENSITIVITY[level][0]);
            filterBand(spacing, spacing, 2 * spacing, SENSITIVITY[level][1]);
        }
        for (int level = LEVELS - 1; level >= 0; level--) {
            Cdf97Wavelet.inverse(residual, width, height, 1 << level);
        }
        for (int i = 0; i < residual.length; i++) {
            errors[i] = (short) Math.round(residual[i]);
        }
    }

    private void filterBand(int left, int top, int spacing, float sensitivity) {
        int columns = (width - left + spacing - 1) / spacing;
        int rows = (height - top + spacing - 1) / spacing;
        int stride = columns + 1;
        Arrays.fill(summedArea, 0, stride, 0);
        for (int y = 0; y < rows; y++) {
            double rowSum = 0;
            summedArea[(y + 1) * stride] = 0;
            for (int x = 0; x < columns; x++) {
                rowSum += Math.pow(
                        Math.abs(sensitivity * masker[(top + y * spacing) * width + left + x * spacing]), NORM);
                summedArea[(y + 1) * stride + x + 1] = summedArea[y * stride + x + 1] + rowSum;
            }
        }
        for (int y = 0; y < rows; y++) {
            int upper = Math.max(y - WINDOW_REACH, 0);
            int lower = Math.min(y + WINDOW_REACH + 1, rows);
            for (int x = 0; x < columns; x++) {
                int at = (top + y * spacing) * width + left + x * spacing;
                double visible = Math.abs(sensitivity * residual[at]) / strength;
                if (visible < 1
                        || visible
                                < elevation(masking(
                                        Math.max(x - WINDOW_REACH, 0),
                                        Math.min(x + WINDOW_REACH + 1, columns),
                                        upper,
                                        lower,
                                        stride))) {
                    residual[at] = 0;
                }
            }
        }
    }

    /** Phase uncertainty: a norm so low that a lone edge barely masks, and a texture does. */
    private double masking(int left, int right, int upper, int lower, int stride) {
        double sum = summedArea[lower * stride + right]
                - summedArea[lower * stride + left]
                - summedArea[upper * stride + right]
                + summedArea[upper * stride + left];
        double mean = sum / ((right - left) * (lower - upper));
        return mean * mean * mean * mean * mean;
    }
}
