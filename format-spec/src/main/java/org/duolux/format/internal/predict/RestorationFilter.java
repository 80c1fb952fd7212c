package org.duolux.format.internal.predict;

import java.util.Arrays;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.kernel.Kernels;
import org.duolux.format.internal.parallel.RowBuffers;
import org.jspecify.annotations.Nullable;

/**
 * A 3x3 filter, fitted by the encoder, that takes coding noise and rounding out of a plane of the base before it is
 * stretched to HDR.
 *
 * <p>Each sample moves by a weighted sum of its differences from its neighbours, in four directions. The differences
 * are clipped at three levels, each with weights of its own, so the filter can smooth small steps and sharpen large
 * ones at once. No linear filter can: on real clips it gains three to ten times what one does.
 */
public final class RestorationFilter {
    /** Across, down, and the two diagonals. */
    public static final int DIRECTIONS = 4;

    public static final int LEVELS = 3;
    public static final int TAPS = DIRECTIONS * LEVELS;

    /** Each level clips at this many times the one before. */
    public static final int LEVEL_RATIO = 3;

    public static final int WEIGHT_BITS = 7;
    public static final int MAX_THRESHOLD = 255;

    public static final RestorationFilter NONE = new RestorationFilter(0, new int[TAPS]);

    private static final RowBuffers ROWS = new RowBuffers();

    private final int threshold;
    private final int[] weights;
    private volatile short @Nullable [][] responses;

    /**
     * @param threshold the first level, in the base's own codes; 0 turns the filter off
     * @param weights the levels of the first direction, then those of the next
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
            worst += 2L * Math.abs(weights[tap]) * clipLevel(threshold, tap % LEVELS);
        }
        return weights.length == TAPS && threshold >= 0 && threshold <= MAX_THRESHOLD && worst <= Short.MAX_VALUE;
    }

    private static int clipLevel(int threshold, int level) {
        return level == 0 ? threshold : LEVEL_RATIO * clipLevel(threshold, level - 1);
    }

    /** How far apart, in a plane of this stride, a sample and its neighbour in a direction lie. */
    public static int reach(int direction, int stride) {
        return switch (direction) {
            case 0 -> 1;
            case 1 -> stride;
            case 2 -> stride + 1;
            default -> stride - 1;
        };
    }

    public int threshold() {
        return threshold;
    }

    public int weight(int tap) {
        return weights[tap];
    }

    /** What a neighbour in a direction adds to the sum, given its difference from the centre. */
    private int response(int direction, int difference) {
        int sum = 0;
        for (int level = 0, limit = threshold; level < LEVELS; level++, limit *= LEVEL_RATIO) {
            sum += weights[direction * LEVELS + level] * Math.min(Math.max(difference, -limit), limit);
        }
        return sum;
    }

    /** The response to every difference, indexed by its low 13 bits. Shared: do not change it. */
    public short[] responses(int direction) {
        short[][] tables = responses;
        if (tables == null) {
            tables = new short[DIRECTIONS][2 * Planes.CODES];
            for (int each = 0; each < DIRECTIONS; each++) {
                for (int difference = -Planes.CODES; difference < Planes.CODES; difference++) {
                    tables[each][difference & (2 * Planes.CODES - 1)] = (short) response(each, difference);
                }
            }
            responses = tables;
        }
        return tables[direction];
    }

    /** Fills rows {@code top} to {@code bottom} of {@code out} with the filtered plane, at 12 bits. */
    void apply(YuvPicture base, int plane, int top, int bottom, short[] out) {
        int width = base.geometry().width(plane);
        if (threshold == 0) {
            for (int y = top; y < bottom; y++) {
                base.readRow(plane, y, Planes.BITS, out, y * width);
            }
            return;
        }
        // A response is odd, so each edge between two samples is worked out once: one gains what the other loses.
        // Two sets of rows take turns. Each has the samples, with one more at either end, and their four kinds of edge.
        int stride = width + 2;
        int set = (1 + DIRECTIONS) * stride;
        short[] rows = ROWS.shorts(0, 2 * set);
        int[] places = ROWS.ints(0, 1 + 2 * DIRECTIONS);
        readPadded(base, plane, top - 1, rows, set);
        for (int y = top - 1; y < bottom; y++) {
            int here = ((y - top) & 1) * set;
            int other = set - here;
            readPadded(base, plane, y + 1, rows, other);
            places[0] = here + 1;
            for (int direction = 0; direction < DIRECTIONS; direction++) {
                int across = reach(direction, 0);
                int start = across < 0 ? 1 : 0;
                int endRow = direction == 0 ? here : other;
                int edges = (1 + direction) * stride;
                Kernels.PREDICTION.edgeResponses(
                        rows, here + start, endRow + start + across, this, direction, rows, here + edges, width + 1);
                places[1 + direction] = here + edges + 1 - start;
                places[1 + DIRECTIONS + direction] = endRow + edges + 1 - start - across;
            }
            if (y >= top) {
                Kernels.PREDICTION.restore(rows, places, Planes.BITS - base.bitDepth(), out, y * width, width);
            }
        }
    }

    private static void readPadded(YuvPicture base, int plane, int y, short[] window, int offset) {
        int width = base.geometry().width(plane);
        base.readRow(
                plane,
                Math.min(Math.max(y, 0), base.geometry().height(plane) - 1),
                base.bitDepth(),
                window,
                offset + 1);
        window[offset] = window[offset + 1];
        window[offset + width + 1] = window[offset + width];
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
