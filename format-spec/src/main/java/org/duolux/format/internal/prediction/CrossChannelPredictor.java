package org.duolux.format.internal.prediction;

import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.frame.Planes;

/**
 * Predicts u', v' and the luma gain from all three channels of the base, at chroma resolution. It undoes the colour
 * rendering, as the {@link ReconstructionFunction} undoes the tone curve.
 *
 * <p>Cb and Cr of one colour grow with its brightness, so they are first multiplied by {@code chromaScale} at the
 * sample's luma. What is left depends on luma only weakly, and a coarse table can follow it.
 */
public record CrossChannelPredictor(Curve chromaScale, ColourTable table) {
    public static final int SCALE_BITS = 10;
    public static final int NEUTRAL = Planes.CODES / 2;

    /** The corners of a tetrahedron. */
    public static final int CORNERS = 4;

    /** What the corners' weights add up to. */
    public static final int WHOLE = 1 << ChromaAxis.FRACTION_BITS;

    private static final int KEY_SHIFT = 16;
    private static final RowBuffers ROWS = new RowBuffers();

    /** Gives a row's u' and v', and also its gains if they are not all 1, and any luma offsets. */
    void apply(short[] luma, short[] cb, short[] cr, short[] u, short[] v, LumaTerms terms, int count) {
        short[] scales = ROWS.shorts(0, count);
        int[] keys = ROWS.ints(0, count);
        ColourLookup lookup = table.lookup();
        chromaScale.apply(luma, 0, scales, 0, count);
        if (table.hasOffsets()) {
            findLumaTerms(cb, cr, scales, terms, 0, count);
        }
        // Finding the luma terms leaves the keys of a slice.
        if (!(table.hasOffsets() && lookup instanceof SliceLookup)) {
            PredictionKernels.CHOSEN.colourKeys(cb, cr, 0, scales, lookup.keyStride(), keys, 0, count);
        }
        lookup.apply(keys, luma, u, v, terms.gains(), 0, count);
    }

    /**
     * Stores the slice's gain and luma offset for a row of Cb and Cr with these scales. The table must have offsets.
     */
    public void findLumaTerms(short[] cb, short[] cr, short[] scales, LumaTerms terms, int offset, int count) {
        int[] keys = ROWS.ints(0, count);
        SliceLookup lookup = table.offsetLookup();
        PredictionKernels.CHOSEN.colourKeys(cb, cr, offset, scales, lookup.keyStride(), keys, 0, count);
        lookup.apply(keys, terms.gains(), terms.offsets(), offset, count);
    }

    /** Gives the nodes that predict one sample and their weights, for fitting the table. */
    public void locate(int luma, int cb, int cr, int[] nodes, int[] weights) {
        int scale = chromaScale.table()[luma];
        int x = table.cbAxis().positionByCode()[PredictionKernels.scaled(cb, scale)];
        int y = table.crAxis().positionByCode()[PredictionKernels.scaled(cr, scale)];
        int z = ColourTable.lumaPosition(luma);
        int rowStride = table.cbAxis().nodeCount();
        // With each axis's fraction above its stride, sorting orders the steps along the tetrahedron's edges.
        weights[0] = x % WHOLE << KEY_SHIFT | 1;
        weights[1] = y % WHOLE << KEY_SHIFT | rowStride;
        weights[2] = z % WHOLE << KEY_SHIFT | table.sliceNodes();
        int high = Math.max(weights[0], Math.max(weights[1], weights[2]));
        int low = Math.min(weights[0], Math.min(weights[1], weights[2]));
        weights[1] = weights[0] + weights[1] + weights[2] - high - low;
        weights[0] = high;
        weights[2] = low;
        nodes[0] = x / WHOLE + y / WHOLE * rowStride + z / WHOLE * table.sliceNodes();
        int remaining = WHOLE;
        for (int corner = 0; corner < CORNERS - 1; corner++) {
            int key = weights[corner];
            nodes[corner + 1] = nodes[corner] + (key & ((1 << KEY_SHIFT) - 1));
            weights[corner] = remaining - (key >> KEY_SHIFT);
            remaining = key >> KEY_SHIFT;
        }
        weights[CORNERS - 1] = remaining;
    }
}
