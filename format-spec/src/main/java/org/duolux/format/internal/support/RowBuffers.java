package org.duolux.format.internal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.ListIterator;
import java.util.function.IntFunction;

/** Scratch rows, one set for each thread, numbered by their owner. Their contents last only while the owner works. */
@SuppressWarnings("ThreadLocalUsage") // Owners hold their instance in a static field.
public final class RowBuffers {
    private static final int SLOTS = 16;

    private final ThreadLocal<short[][]> shorts = ThreadLocal.withInitial(() -> new short[SLOTS][0]);
    private final ThreadLocal<int[][]> ints = ThreadLocal.withInitial(() -> new int[SLOTS][0]);
    private final ThreadLocal<float[][]> floats = ThreadLocal.withInitial(() -> new float[SLOTS][0]);
    private final ThreadLocal<byte[][]> bytes = ThreadLocal.withInitial(() -> new byte[SLOTS][0]);
    private final ThreadLocal<List<short[]>> series = ThreadLocal.withInitial(ArrayList::new);

    /** Gives as many rows as are asked for, by their length. They last until the thread calls this again. */
    public IntFunction<short[]> series() {
        ListIterator<short[]> rows = series.get().listIterator();
        return length -> {
            if (!rows.hasNext()) {
                short[] added = new short[length];
                rows.add(added);
                return added;
            }
            short[] kept = rows.next();
            short[] row = kept.length >= length ? kept : new short[length];
            rows.set(row);
            return row;
        };
    }

    public byte[] bytes(int slot, int length) {
        byte[][] rows = bytes.get();
        if (rows[slot].length < length) {
            rows[slot] = new byte[length];
        }
        return rows[slot];
    }

    public short[] shorts(int slot, int length) {
        short[][] rows = shorts.get();
        if (rows[slot].length < length) {
            rows[slot] = new short[length];
        }
        return rows[slot];
    }

    public int[] ints(int slot, int length) {
        int[][] rows = ints.get();
        if (rows[slot].length < length) {
            rows[slot] = new int[length];
        }
        return rows[slot];
    }

    public float[] floats(int slot, int length) {
        float[][] rows = floats.get();
        if (rows[slot].length < length) {
            rows[slot] = new float[length];
        }
        return rows[slot];
    }
}
