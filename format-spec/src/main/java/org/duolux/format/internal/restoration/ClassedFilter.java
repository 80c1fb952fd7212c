package org.duolux.format.internal.restoration;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The weights, fitted by the encoder, that restore one plane of the base. Each sample falls into a class, luma by the
 * direction and strength of its detail and chroma by its own value, and each class has weights of its own.
 *
 * <p>The first tap is an offset. The others come in twos, for one pair of differences clipped at a fine and at a coarse
 * level, so the filter can smooth small steps and sharpen large ones at once. The pairs are those of the sample's
 * neighbours in the plane; then, for chroma, those of the luma around it; and last those along motion.
 */
public final class ClassedFilter {
    public static final int CLASSES = 16;
    public static final int MAX_THRESHOLD = 63;

    /** With the largest clipping levels, a pair's two products still add up within 16 bits. */
    public static final int MAX_WEIGHT = 50;

    /** A weight of two to this power adds a whole difference. */
    public static final int WEIGHT_BITS = 7;

    public static final int MOTION_PAIRS = 2;

    /** Every plane with its filter off. */
    public static final List<ClassedFilter> OFF = List.of(off(0), off(1), off(2));

    /** The first of chroma's pairs that lie in luma. */
    static final int FIRST_GUIDE_PAIR = 4;

    private static final int MAX_COARSE = 255;

    private final int plane;
    private final int threshold;
    private final byte[] tables;
    private final boolean[] used;

    /**
     * @param threshold the fine level, in 10-bit codes; 0 turns the filter off
     * @param weights by class and then by tap
     */
    public ClassedFilter(int plane, int threshold, int[][] weights) {
        this.plane = plane;
        this.threshold = threshold;
        this.tables = new byte[taps(plane) * CLASSES];
        this.used = new boolean[pairs(plane)];
        for (int kind = 0; kind < CLASSES; kind++) {
            for (int tap = 0; tap < taps(plane); tap++) {
                if (Math.abs(weights[kind][tap]) > MAX_WEIGHT) {
                    throw new IllegalArgumentException("a weight cannot be " + weights[kind][tap]);
                }
                tables[tap * CLASSES + kind] = (byte) weights[kind][tap];
                if (tap > 0 && weights[kind][tap] != 0) {
                    used[(tap - 1) / 2] = true;
                }
            }
        }
    }

    private static ClassedFilter off(int plane) {
        return new ClassedFilter(plane, 0, new int[CLASSES][taps(plane)]);
    }

    public static int pairs(int plane) {
        return (plane == 0 ? 6 : 8) + MOTION_PAIRS;
    }

    public static int taps(int plane) {
        return 1 + 2 * pairs(plane);
    }

    /** How many of the taps lie within the picture. */
    public static int stillTaps(int plane) {
        return taps(plane) - 2 * MOTION_PAIRS;
    }

    /** Where a pair's differences are first clipped. Luma's are larger than those of the chroma that it guides. */
    static int fineLevel(int plane, int pair, int threshold) {
        return isGuide(plane, pair) ? Math.min(4 * threshold, MAX_THRESHOLD) : threshold;
    }

    static int coarseLevel(int fine) {
        return Math.min(8 * fine, MAX_COARSE);
    }

    static boolean isGuide(int plane, int pair) {
        return plane > 0 && pair >= FIRST_GUIDE_PAIR && pair < pairs(plane) - MOTION_PAIRS;
    }

    public int threshold() {
        return threshold;
    }

    /** A copy, by class and then by tap. */
    public int[][] weights() {
        int[][] weights = new int[CLASSES][taps(plane)];
        for (int kind = 0; kind < CLASSES; kind++) {
            for (int tap = 0; tap < weights[kind].length; tap++) {
                weights[kind][tap] = tables[tap * CLASSES + kind];
            }
        }
        return weights;
    }

    /** Whether the result depends on the pictures before and after. */
    public boolean followsMotion() {
        return threshold > 0 && (used[used.length - 1] || used[used.length - 2]);
    }

    boolean uses(int pair) {
        return used[pair];
    }

    /** By tap and then by class. Shared: do not change it. */
    byte[] tables() {
        return tables;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ClassedFilter filter
                && threshold == filter.threshold
                && Arrays.equals(tables, filter.tables);
    }

    @Override
    public int hashCode() {
        return 31 * threshold + Arrays.hashCode(tables);
    }
}
