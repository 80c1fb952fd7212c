package org.duolux.format.internal.prediction;

import java.nio.IntBuffer;
import java.util.Arrays;
import org.duolux.format.internal.support.frame.Planes;
import org.jspecify.annotations.Nullable;

/**
 * An immutable lattice over the base's luma and scaled chroma that gives three values: the luma gain, u' and v'.
 *
 * <p>It is one slice, the same at every luma, plus adjustments to single nodes. A tone mapper that treats colour alike
 * at all brightnesses needs the slice alone; a fit to someone's grade adjusts the nodes that its pictures reach. The
 * slice may have a fourth value, the luma offset, which no adjustment changes.
 */
public final class ColourTable {
    public static final int GAIN = 0;
    public static final int U = 1;
    public static final int V = 2;
    public static final int CHANNELS = 3;

    public static final int MAX_VALUE = 8191;
    public static final int MAX_OFFSET = 2047;
    public static final int MAX_SMOOTHING = 3;

    /** Added to u' and v' codes, so that a node beyond the edge of the gamut can hold a negative one. */
    public static final int UV_BIAS = 2048;

    public static final int UNIT_GAIN = 1 << PredictionKernels.GAIN_BITS;
    public static final int LUMA_SPACING_BITS = 9;
    public static final int LUMA_NODES = (Planes.CODES >> LUMA_SPACING_BITS) + 1;

    private final ChromaAxis cbAxis;
    private final ChromaAxis crAxis;
    private final int[] slice;
    private final int[] values;
    private final int[] offsets;
    private final int smoothing;
    private volatile @Nullable ColourLookup lookup;
    private volatile @Nullable SliceLookup offsetLookup;

    /** @param slice {@link #CHANNELS} values for each node, with Cb running fastest */
    public ColourTable(ChromaAxis cbAxis, ChromaAxis crAxis, int[] slice) {
        this(cbAxis, crAxis, slice.clone(), repeat(slice), new int[0], 0);
    }

    private ColourTable(ChromaAxis cbAxis, ChromaAxis crAxis, int[] slice, int[] values, int[] offsets, int smoothing) {
        if (values.length != CHANNELS * LUMA_NODES * cbAxis.nodeCount() * crAxis.nodeCount()
                || Arrays.stream(values).anyMatch(value -> value < 0 || value > MAX_VALUE)) {
            throw new IllegalArgumentException(
                    "a colour table needs three values from 0 to " + MAX_VALUE + " for each node");
        }
        this.cbAxis = cbAxis;
        this.crAxis = crAxis;
        this.slice = slice;
        this.values = values;
        this.offsets = offsets;
        this.smoothing = smoothing;
    }

    /** The same slice with every node's values replaced; nodes run through Cb, then Cr, then luma. */
    public ColourTable withValues(int[] newValues) {
        return new ColourTable(cbAxis, crAxis, slice, newValues.clone(), offsets, smoothing);
    }

    /**
     * The same table with a luma offset for each node of the slice.
     *
     * @param levels how far the gains and the offsets of a picture are {@link LumaTerms#smooth smoothed}
     */
    public ColourTable withOffsets(int[] newOffsets, int levels) {
        if (newOffsets.length != sliceNodes()
                || Arrays.stream(newOffsets).anyMatch(value -> value < 0 || value > MAX_OFFSET)) {
            throw new IllegalArgumentException("a slice needs an offset from 0 to " + MAX_OFFSET + " for each node");
        }
        return new ColourTable(cbAxis, crAxis, slice, values, newOffsets.clone(), levels);
    }

    public int smoothing() {
        return smoothing;
    }

    public boolean hasOffsetsOf(ColourTable other) {
        return Arrays.equals(offsets, other.offsets) && smoothing == other.smoothing;
    }

    public boolean hasOffsets() {
        return offsets.length > 0;
    }

    /** Empty if there are none. */
    public int[] offsets() {
        return offsets.clone();
    }

    public boolean hasValuesOf(ColourTable other) {
        return Arrays.equals(values, other.values);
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

    /** Whether any gain is not 1, or there are offsets. Where neither holds, luma need not wait for chroma. */
    public boolean changesLuma() {
        for (int i = GAIN; i < values.length; i += CHANNELS) {
            if (values[i] != UNIT_GAIN) {
                return true;
            }
        }
        return hasOffsets();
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

    /** The slice's gain and offset. The table must have offsets. */
    SliceLookup offsetLookup() {
        SliceLookup laidOut = offsetLookup;
        if (laidOut == null) {
            laidOut = SliceLookup.ofGainsAndOffsets(this);
            offsetLookup = laidOut;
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
                || (other instanceof ColourTable table
                        && hasSliceOf(table)
                        && hasValuesOf(table)
                        && hasOffsetsOf(table));
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }
}
