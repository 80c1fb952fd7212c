package org.duolux.format.internal.predict;

import org.duolux.format.internal.frame.Planes;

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
    private static final int STRIDE_MASK = (1 << KEY_SHIFT) - 1;
    private static final long HALVES =
            (1L | 1L << ColourTable.FIELD_BITS | 1L << 2 * ColourTable.FIELD_BITS) * (WHOLE / 2);

    /** Replaces a row of Cb and Cr with u' and v', and stores the gains at the same offset. */
    void apply(short[] luma, short[] cb, short[] cr, short[] gain, int offset, int count) {
        short[] scales = chromaScale.table();
        short[] cbPositions = table.cbAxis().positionByCode();
        short[] crPositions = table.crAxis().positionByCode();
        long[] nodes = table.packed();
        int rowStride = table.cbAxis().nodeCount();
        int sliceStride = table.sliceNodes();
        for (int i = 0; i < count; i++) {
            int scale = scales[luma[i]];
            int x = cbPositions[scaled(cb[offset + i], scale)];
            int y = crPositions[scaled(cr[offset + i], scale)];
            int z = lumaPosition(luma[i]);
            int keyX = key(x, 1);
            int keyY = key(y, rowStride);
            int keyZ = key(z, sliceStride);
            int high = Math.max(keyX, Math.max(keyY, keyZ));
            int low = Math.min(keyX, Math.min(keyY, keyZ));
            int middle = keyX + keyY + keyZ - high - low;
            int first = cell(x) + cell(y) * rowStride + cell(z) * sliceStride;
            int second = first + (high & STRIDE_MASK);
            int third = second + (middle & STRIDE_MASK);
            long sum = HALVES
                    + nodes[first] * (WHOLE - (high >> KEY_SHIFT))
                    + nodes[second] * ((high >> KEY_SHIFT) - (middle >> KEY_SHIFT))
                    + nodes[third] * ((middle >> KEY_SHIFT) - (low >> KEY_SHIFT))
                    + nodes[third + (low & STRIDE_MASK)] * (low >> KEY_SHIFT);
            gain[offset + i] = (short) field(sum, ColourTable.GAIN);
            cb[offset + i] = (short) Planes.clamp(field(sum, ColourTable.U) - ColourTable.UV_BIAS);
            cr[offset + i] = (short) Planes.clamp(field(sum, ColourTable.V) - ColourTable.UV_BIAS);
        }
    }

    /** Gives the nodes that predict one sample and their weights, for fitting the table. */
    public void locate(int luma, int cb, int cr, int[] nodes, int[] weights) {
        int scale = chromaScale.table()[luma];
        int x = table.cbAxis().positionByCode()[scaled(cb, scale)];
        int y = table.crAxis().positionByCode()[scaled(cr, scale)];
        int z = lumaPosition(luma);
        int rowStride = table.cbAxis().nodeCount();
        int keyX = key(x, 1);
        int keyY = key(y, rowStride);
        int keyZ = key(z, table.sliceNodes());
        weights[0] = Math.max(keyX, Math.max(keyY, keyZ));
        weights[2] = Math.min(keyX, Math.min(keyY, keyZ));
        weights[1] = keyX + keyY + keyZ - weights[0] - weights[2];
        nodes[0] = cell(x) + cell(y) * rowStride + cell(z) * table.sliceNodes();
        int remaining = WHOLE;
        for (int corner = 0; corner < CORNERS - 1; corner++) {
            int key = weights[corner];
            nodes[corner + 1] = nodes[corner] + (key & STRIDE_MASK);
            weights[corner] = remaining - (key >> KEY_SHIFT);
            remaining = key >> KEY_SHIFT;
        }
        weights[CORNERS - 1] = remaining;
    }

    private static int scaled(int chroma, int scale) {
        return Planes.clamp(NEUTRAL + (((chroma - NEUTRAL) * scale + (1 << (SCALE_BITS - 1))) >> SCALE_BITS));
    }

    private static int lumaPosition(int luma) {
        return luma >> (ColourTable.LUMA_SPACING_BITS - ChromaAxis.FRACTION_BITS);
    }

    private static int cell(int position) {
        return position >> ChromaAxis.FRACTION_BITS;
    }

    /** An axis's fraction above its stride: sorting the keys orders the steps along the tetrahedron's edges. */
    private static int key(int position, int stride) {
        return (position & (WHOLE - 1)) << KEY_SHIFT | stride;
    }

    private static int field(long sum, int channel) {
        return (int) (sum >> (channel * ColourTable.FIELD_BITS + ChromaAxis.FRACTION_BITS)) & ColourTable.MAX_VALUE;
    }
}
