package org.duolux.format.internal.prediction;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/**
 * A filter, fitted by the encoder, that takes coding noise and rounding out of a plane of the base before it is
 * stretched to HDR.
 *
 * <p>Each sample moves by a weighted sum of its differences from its four neighbours. The differences are clipped at
 * two levels, each with weights of its own, so the filter can smooth small steps and sharpen large ones at once. No
 * linear filter can. Diagonal neighbours and a third level would triple its time for under 1 % of the bytes.
 */
public final class RestorationFilter {
    /** Across and down. */
    public static final int DIRECTIONS = 2;

    public static final int LEVELS = 2;
    public static final int TAPS = DIRECTIONS * LEVELS;
    /** The second level clips at this many times the first. */
    public static final int LEVEL_RATIO = 9;

    public static final int WEIGHT_BITS = 7;
    public static final int MAX_THRESHOLD = 255;
    public static final RestorationFilter NONE = new RestorationFilter(0, new int[TAPS]);

    private static final int WINDOW_ROWS = 3;
    private static final RowBuffers ROWS = new RowBuffers();

    private final int threshold;
    private final int[] weights;
    private volatile short @Nullable [][] responses;

    /**
     * @param threshold the first level, in the base's own codes; 0 turns the filter off
     * @param weights the levels of the first direction, then those of the second
     */
    public RestorationFilter(int threshold, int[] weights) {
        if (!isValid(threshold, weights)) {
            throw new IllegalArgumentException("the filter's sum could overflow 16 bits");
        }
        this.threshold = threshold;
        this.weights = weights.clone();
    }

    /** Whether the sum stays within 16 bits, with room for rounding, whatever the picture. */
    public static boolean isValid(int threshold, int[] weights) {
        long worst = 1 << WEIGHT_BITS;
        for (int tap = 0; tap < weights.length; tap++) {
            worst += 2L * Math.abs(weights[tap]) * clipLevel(threshold, tap);
        }
        return weights.length == TAPS && threshold >= 0 && threshold <= MAX_THRESHOLD && worst <= Short.MAX_VALUE;
    }

    /** Where a tap clips its differences. */
    private static int clipLevel(int threshold, int tap) {
        return tap % LEVELS == 0 ? threshold : LEVEL_RATIO * threshold;
    }

    public int threshold() {
        return threshold;
    }

    public int weight(int tap) {
        return weights[tap];
    }

    /**
     * What a neighbour in a direction adds to the sum, indexed by the low 13 bits of its difference from the centre.
     * Shared: do not change it.
     */
    public short[] responses(int direction) {
        short[][] tables = responses;
        if (tables == null) {
            tables = new short[DIRECTIONS][2 * Planes.CODES];
            for (int tap = 0; tap < TAPS; tap++) {
                short[] table = tables[tap / LEVELS];
                int limit = clipLevel(threshold, tap);
                for (int difference = -Planes.CODES; difference < Planes.CODES; difference++) {
                    table[difference & (table.length - 1)] +=
                            (short) (weights[tap] * Math.min(Math.max(difference, -limit), limit));
                }
            }
            responses = tables;
        }
        return tables[direction];
    }

    /** Fills rows {@code top} to {@code bottom} of {@code out} with the filtered plane, at 12 bits. */
    void apply(YuvPicture base, int plane, int top, int bottom, IntFunction<short[]> out) {
        int width = base.geometry().width(plane);
        if (threshold == 0) {
            for (int y = top; y < bottom; y++) {
                base.readRow(plane, y, Planes.BITS, out.apply(y), 0);
            }
            return;
        }
        // Three rows take turns, each with one more sample at either end.
        int stride = width + 2;
        short[] window = ROWS.shorts(0, WINDOW_ROWS * stride);
        int above = 1;
        int centre = above + stride;
        int below = centre + stride;
        readPadded(base, plane, top - 1, window, above);
        readPadded(base, plane, top, window, centre);
        for (int y = top; y < bottom; y++) {
            readPadded(base, plane, y + 1, window, below);
            PredictionKernels.CHOSEN.restore(
                    window, above, centre, below, this, Planes.BITS - base.bitDepth(), out.apply(y), 0, width);
            int free = above;
            above = centre;
            centre = below;
            below = free;
        }
    }

    private static void readPadded(YuvPicture base, int plane, int y, short[] window, int offset) {
        int width = base.geometry().width(plane);
        int row = Math.min(Math.max(y, 0), base.geometry().height(plane) - 1);
        base.readRow(plane, row, base.bitDepth(), window, offset);
        window[offset - 1] = window[offset];
        window[offset + width] = window[offset + width - 1];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RestorationFilter filter
                && threshold == filter.threshold
                && Arrays.equals(weights, filter.weights);
    }

    @Override
    public int hashCode() {
        return 31 * threshold + Arrays.hashCode(weights);
    }
}
