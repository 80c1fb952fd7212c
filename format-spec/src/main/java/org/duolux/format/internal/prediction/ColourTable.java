package org.duolux.format.internal.prediction;

import java.nio.IntBuffer;
import java.util.Arrays;
import org.duolux.format.internal.support.frame.Planes;
import org.jspecify.annotations.Nullable;

/**
 * An immutable lattice over the base's luma and scaled chroma that gives three values: the luma gain, u' and v'.
 *
 * <p>It is one slice, the same at every luma, plus adjustments to single nodes. A tone mapper that treats colour alike
 * at all brightnesses needs the slice alone; a fit to someone's grade adjusts the nodes that its pictures reach.
 */
public final class ColourTable {
    public static final int GAIN = 0;
    public static final int U = 1;
    public static final int V = 2;
    public static final int CHANNELS = 3;

    public static final int MAX_VALUE = 8191;

    /** Added to u' and v' codes, so that a node beyond the edge of the gamut can hold a negative one. */
    public static final int UV_BIAS = 2048;

    public static final int UNIT_GAIN = 1 << PredictionKernels.GAIN_BITS;
    public static final int LUMA_SPACING_BITS = 9;
    public static final int LUMA_NODES = (Planes.CODES >> LUMA_SPACING_BITS) + 1;

    private final ChromaAxis cbAxis;
    private final ChromaAxis crAxis;
    private final int[] slice;
    private final int[] values;
    private volatile @Nullable ColourLookup lookup;

    /** @param slice {@link #CHANNELS} values for each node, with Cb running fastest */
    public ColourTable(ChromaAxis cbAxis, ChromaAxis crAxis, int[] slice) {
        this(cbAxis, crAxis, slice.clone(), repeat(slice));
    }

    private ColourTable(ChromaAxis cbAxis, ChromaAxis crAxis, int[] slice, int[] values) {
        if (values.length != CHANNELS * LUMA_NODES * cbAxis.nodeCount() * crAxis.nodeCount()
                || Arrays.stream(values).anyMatch(value -> value < 0 || value > MAX_VALUE)) {
            throw new IllegalArgumentException(
                    "a colour table needs three values from 0 to " + MAX_VALUE + " for each node");
        }
        this.cbAxis = cbAxis;
        this.crAxis = crAxis;
        this.slice = slice;
        this.values = values;
    }

    /** The same slice with every node's values replaced; nodes run through Cb, then Cr, then luma. */
    public ColourTable withValues(int[] newValues) {
        return new ColourTable(cbAxis, crAxis, slice, newValues.clone());
    }

    /** The slice alone. */
    public ColourTable unadjusted() {
        return new ColourTable(cbAxis, crAxis, slice);
    }

    public ChromaAxis cbAxis() {
        return cbAxis;
    }

    public ChromaAxis crAxis() {
        return crAxis;
    }

    public int sliceNodes() {
        return slice.length / CHANNELS;
    }

    public int[] slice() {
        return slice.clone();
    }

    public int[] values() {
        return values.clone();
    }

    public boolean hasSliceOf(ColourTable other) {
        return cbAxis.equals(other.cbAxis) && crAxis.equals(other.crAxis) && Arrays.equals(slice, other.slice);
    }

    /** A luma's slice, followed by {@link ChromaAxis#FRACTION_BITS} bits of fraction. */
    public static int lumaPosition(int luma) {
        return luma >> (LUMA_SPACING_BITS - ChromaAxis.FRACTION_BITS);
    }

    /** Whether any gain is not 1. Where none is, luma need not wait for chroma. */
    boolean changesLuma() {
        for (int i = GAIN; i < values.length; i += CHANNELS) {
            if (values[i] != UNIT_GAIN) {
                return true;
            }
        }
        return false;
    }

    boolean variesWithLuma() {
        int length = values.length - slice.length;
        return !IntBuffer.wrap(values, 0, length).equals(IntBuffer.wrap(values, slice.length, length));
    }

    ColourLookup lookup() {
        ColourLookup laidOut = lookup;
        if (laidOut == null) {
            laidOut = ColourLookup.of(this);
            lookup = laidOut;
        }
        return laidOut;
    }

    private static int[] repeat(int[] slice) {
        int[] values = new int[LUMA_NODES * slice.length];
        Arrays.setAll(values, i -> slice[i % slice.length]);
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof ColourTable table && hasSliceOf(table) && Arrays.equals(values, table.values));
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }
}
