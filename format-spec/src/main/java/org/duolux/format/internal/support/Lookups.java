package org.duolux.format.internal.support;

/** Table look-ups over a row. These have no vector twins: a gather instruction is no faster than the loads. */
public final class Lookups {
    private Lookups() {}

    /** The table's length is a power of two; masking by it spares the JIT a range check. */
    public static void floats(float[] table, short[] codes, int offset, float[] out, int count) {
        int mask = table.length - 1;
        for (int i = 0; i < count; i++) {
            out[i] = table[codes[offset + i] & mask];
        }
    }

    public static void floats(float[] table, int[] keys, float[] out, int count) {
        for (int i = 0; i < count; i++) {
            out[i] = table[keys[i]];
        }
    }

    /** The table's length is a power of two. */
    public static void shorts(short[] table, short[] codes, int offset, short[] out, int outOffset, int count) {
        int mask = table.length - 1;
        for (int i = 0; i < count; i++) {
            out[outOffset + i] = table[codes[offset + i] & mask];
        }
    }

    public static void shorts(short[] table, int[] keys, short[] out, int outOffset, int count) {
        for (int i = 0; i < count; i++) {
            out[outOffset + i] = table[keys[i]];
        }
    }
}
