package org.duolux.format.internal.prediction;

/** A {@link ColourTable} laid out for interpolating many samples. Several threads may use it at once. */
sealed interface ColourLookup permits SliceLookup, CubeLookup {
    static ColourLookup of(ColourTable table) {
        boolean sliceSuffices = !table.variesWithLuma() && (table.hasOffsets() || !table.changesLuma());
        return sliceSuffices ? SliceLookup.ofColours(table) : new CubeLookup(table);
    }

    /** What scaled Cr is multiplied by, before scaled Cb is added, to make a key. */
    int keyStride();

    /**
     * Stores the u', v' and gain of each key from {@code offset}. Gains that are all 1, or that came with the offsets,
     * need not be stored. The keys are left undefined.
     */
    void apply(int[] keys, short[] luma, short[] u, short[] v, short[] gain, int offset, int count);
}
