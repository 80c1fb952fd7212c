package org.duolux.format.internal.prediction;

import java.util.Arrays;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;

/** What a picture's {@link Corrections} add to its samples, listed row by row. */
public final class Changes {
    /** An entry holds an amount in this many low bits, with its sign, and its column above them. */
    private static final int AMOUNT_BITS = Planes.BITS + 1;

    private static final int FIRST_ROOM = 256;

    private final int height;
    private final int[] starts;
    private final int[] counts;
    private int[] entries = new int[FIRST_ROOM];
    private int size;

    Changes(Geometry geometry) {
        this.height = geometry.height();
        this.starts = new int[Geometry.PLANES * height];
        this.counts = new int[starts.length];
    }

    /** The changes of a row come together. */
    void add(int plane, int x, int y, int amount) {
        int row = plane * height + y;
        starts[row] = size - counts[row];
        counts[row]++;
        entries = size < entries.length ? entries : Arrays.copyOf(entries, 2 * size);
        // A larger amount would take any sample to the same end of the scale.
        int limited = Math.min(Math.max(amount, -Planes.MAX_CODE), Planes.MAX_CODE);
        entries[size++] = x << AMOUNT_BITS | (limited + Planes.CODES);
    }

    boolean touches(int plane, int y) {
        return counts[plane * height + y] > 0;
    }

    /** Changes a row that starts at {@code offset}. */
    void apply(int plane, int y, short[] codes, int offset) {
        int row = plane * height + y;
        for (int i = starts[row]; i < starts[row] + counts[row]; i++) {
            int at = offset + (entries[i] >>> AMOUNT_BITS);
            codes[at] = (short) Planes.clamp(codes[at] + (entries[i] & ((1 << AMOUNT_BITS) - 1)) - Planes.CODES);
        }
    }
}
