package org.duolux.format.internal.predict;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.duolux.format.internal.frame.Planes;

/**
 * A {@link ColourTable} laid out for interpolation.
 *
 * <p>Tetrahedral interpolation is a sum over the subsets of the axes: the cell's finite difference along that subset
 * times the least of its fractions. That needs no sorting and no branch. The three channels share a long, in fields of
 * 21 bits; differences borrow from one another, but the borrows cancel in the sum.
 */
final class TableCells {
    private static final int FRACTION_BITS = ChromaAxis.FRACTION_BITS;
    private static final int FRACTION_MASK = (1 << FRACTION_BITS) - 1;
    private static final int FIELD_BITS = 21;
    private static final long HALVES = (1L | 1L << FIELD_BITS | 1L << 2 * FIELD_BITS) << (FRACTION_BITS - 1);

    /** A cell's place is its luma, Cr and Cb cell numbers, then three bits for the subset. */
    private static final int CB_SHIFT = 3;

    private static final int CR_SHIFT = CB_SHIFT + 4;
    private static final int LUMA_SHIFT = CR_SHIFT + 4;

    private final long[] differences;
    private final int[] cbPlaces;
    private final int[] crPlaces;
    private final boolean flat;
    private final boolean changesLuma;

    TableCells(ColourTable table) {
        int[] values = table.values();
        int sliceValues = ColourTable.CHANNELS * table.sliceNodes();
        this.changesLuma = IntStream.range(0, values.length / ColourTable.CHANNELS)
                .anyMatch(node -> values[ColourTable.CHANNELS * node] != ColourTable.UNIT_GAIN);
        this.flat = !changesLuma
                && Arrays.equals(values, 0, values.length - sliceValues, values, sliceValues, values.length);
        this.cbPlaces = places(table.cbAxis(), CB_SHIFT);
        this.crPlaces = places(table.crAxis(), CR_SHIFT);
        int slices = flat ? 1 : ColourTable.LUMA_NODES - 1;
        this.differences = new long[slices << LUMA_SHIFT];
        int columns = table.cbAxis().nodeCount();
        for (int node = 0; node < slices * table.sliceNodes(); node++) {
            int x = node % columns;
            int y = node % table.sliceNodes() / columns;
            if (x < columns - 1 && y < table.crAxis().nodeCount() - 1) {
                fill(
                        node / table.sliceNodes() << LUMA_SHIFT | y << CR_SHIFT | x << CB_SHIFT,
                        values,
                        node,
                        columns,
                        table.sliceNodes());
            }
        }
    }

    static int lumaPosition(int luma) {
        return luma >> (ColourTable.LUMA_SPACING_BITS - FRACTION_BITS);
    }

    /** Whether any gain is not 1. Where none is, luma need not wait for chroma. */
    boolean changesLuma() {
        return changesLuma;
    }

    /** Replaces scaled Cb and Cr with biased u' and v'. The gains are stored only if {@link #changesLuma()}. */
    void interpolate(short[] luma, short[] cb, short[] cr, short[] gain, int offset, int count) {
        if (flat) {
            interpolateSlice(cb, cr, offset, offset + count);
        } else {
            interpolateCube(luma, cb, cr, gain, offset, count);
        }
    }

    // In both loops, masking an index by its array's length spares the JIT a range check.
    private void interpolateSlice(short[] cb, short[] cr, int from, int to) {
        long[] cells = differences;
        int[] xs = cbPlaces;
        int[] ys = crPlaces;
        for (int i = from; i < to; i++) {
            int placeX = xs[cb[i] & (xs.length - 1)];
            int placeY = ys[cr[i] & (ys.length - 1)];
            int x = placeX & FRACTION_MASK;
            int y = placeY & FRACTION_MASK;
            int at = (placeX | placeY) >> FRACTION_BITS;
            long sum = cells[at] + cells[at + 1] * x + cells[at + 2] * y + cells[at + 3] * least(x, y);
            cb[i] = field(sum, ColourTable.U);
            cr[i] = field(sum, ColourTable.V);
        }
    }

    private void interpolateCube(short[] luma, short[] cb, short[] cr, short[] gain, int offset, int count) {
        long[] cells = differences;
        int[] xs = cbPlaces;
        int[] ys = crPlaces;
        for (int i = 0; i < count; i++) {
            int placeX = xs[cb[offset + i] & (xs.length - 1)];
            int placeY = ys[cr[offset + i] & (ys.length - 1)];
            int x = placeX & FRACTION_MASK;
            int y = placeY & FRACTION_MASK;
            int z = lumaPosition(luma[i]) & FRACTION_MASK;
            int xy = least(x, y);
            int at = (placeX | placeY) >> FRACTION_BITS | luma[i] >> ColourTable.LUMA_SPACING_BITS << LUMA_SHIFT;
            long sum = cells[at]
                    + cells[at + 1] * x
                    + cells[at + 2] * y
                    + cells[at + 3] * xy
                    + cells[at + 4] * z
                    + cells[at + 5] * least(x, z)
                    + cells[at + 6] * least(y, z)
                    + cells[at + 7] * least(xy, z);
            gain[offset + i] = field(sum, ColourTable.GAIN);
            cb[offset + i] = field(sum, ColourTable.U);
            cr[offset + i] = field(sum, ColourTable.V);
        }
    }

    /** Never a branch, which {@code Math.min} may become and which noise would defeat. */
    private static int least(int first, int second) {
        int excess = first - second;
        return second + (excess & excess >> 31);
    }

    private static short field(long sum, int channel) {
        return (short) (sum >> (channel * FIELD_BITS + FRACTION_BITS) & ColourTable.MAX_VALUE);
    }

    /** For each code, its cell's part of the place, above its fraction. */
    private static int[] places(ChromaAxis axis, int shift) {
        short[] positions = axis.positionByCode();
        int[] places = new int[Planes.CODES];
        Arrays.setAll(places, code -> (positions[code] & ~FRACTION_MASK) << shift | positions[code] & FRACTION_MASK);
        return places;
    }

    private void fill(int at, int[] values, int node, int rowStride, int sliceStride) {
        for (int corner = 0; corner < 8; corner++) {
            int first = ColourTable.CHANNELS
                    * (node + (corner & 1) + (corner >> 1 & 1) * rowStride + (corner >> 2) * sliceStride);
            differences[at + corner] =
                    values[first] | (long) values[first + 1] << FIELD_BITS | (long) values[first + 2] << 2 * FIELD_BITS;
        }
        for (int axis = 1; axis < 8; axis *= 2) {
            for (int corner = 0; corner < 8; corner++) {
                differences[at + corner] -= (corner & axis) == 0 ? 0 : differences[at + corner - axis];
            }
        }
        differences[at] = (differences[at] << FRACTION_BITS) + HALVES;
    }
}
