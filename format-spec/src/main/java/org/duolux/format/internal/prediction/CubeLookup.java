package org.duolux.format.internal.prediction;

import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.frame.Planes;

/**
 * Any colour table, as an affine function of the three fractions for each tetrahedron of each cell.
 *
 * <p>The three channels share a long, in fields of {@link PredictionKernels#FIELD_BITS} bits. A slope may borrow from
 * the field above, but the borrows cancel in the sum. The work is split into short loops, since the JIT runs out of
 * registers in a long one.
 */
final class CubeLookup implements ColourLookup {
    private static final int FRACTION_BITS = ChromaAxis.FRACTION_BITS;
    private static final int FRACTION_MASK = (1 << FRACTION_BITS) - 1;
    private static final int FIELD_BITS = PredictionKernels.FIELD_BITS;
    private static final long HALVES = (1L | 1L << FIELD_BITS | 1L << 2 * FIELD_BITS) << (FRACTION_BITS - 1);
    private static final int TERMS = PredictionKernels.TERMS;
    /**
     * The axes (0 is Cb, 1 Cr and 2 luma) by falling fraction, for each way in which the fractions can compare. Bit 0
     * says that Cr's is the greater of the first two, bit 1 that luma's is over Cb's, and bit 2 that it is over Cr's.
     * Ways 2 and 5 cannot happen.
     */
    private static final int[][] ORDERS = {{0, 1, 2}, {1, 0, 2}, {}, {1, 2, 0}, {0, 2, 1}, {}, {2, 0, 1}, {2, 1, 0}};

    private static final RowBuffers ROWS = new RowBuffers();

    private final int[] cbPlaces;
    private final int[] crPlaces;
    private final int sliceCells;
    private final long[] terms;

    CubeLookup(ColourTable table) {
        int columns = table.cbAxis().nodeCount() - 1;
        int rows = table.crAxis().nodeCount() - 1;
        this.cbPlaces = places(table.cbAxis(), 0, 1);
        this.crPlaces = places(table.crAxis(), FRACTION_BITS, columns);
        this.sliceCells = columns * rows;
        int cells = sliceCells * (ColourTable.LUMA_NODES - 1);
        this.terms = new long[cells * ORDERS.length * TERMS];
        long[] nodes = packed(table.values());
        int[] strides = {1, columns + 1, table.sliceNodes()};
        for (int cell = 0; cell < cells; cell++) {
            int node = cell % columns + cell / columns % rows * strides[1] + cell / sliceCells * strides[2];
            for (int way = 0; way < ORDERS.length; way++) {
                fill((cell * ORDERS.length + way) * TERMS, nodes, node, strides, ORDERS[way]);
            }
        }
    }

    @Override
    public int keyStride() {
        return 1 << Short.SIZE;
    }

    @Override
    public void apply(int[] keys, short[] luma, short[] u, short[] v, short[] gain, int offset, int count) {
        int[] firstTerms = ROWS.ints(0, count);
        place(cbPlaces, crPlaces, keys, count);
        PredictionKernels.CHOSEN.findTetrahedra(keys, luma, sliceCells, firstTerms, 0, count);
        evaluate(terms, keys, firstTerms, count);
        PredictionKernels.CHOSEN.splitFields(keys, firstTerms, gain, u, v, offset, 0, count);
    }

    /** Replaces each key with its cell in a slice, above the fractions of Cr and Cb. */
    private static void place(int[] cbPlaces, int[] crPlaces, int[] keys, int count) {
        for (int i = 0; i < count; i++) {
            int key = keys[i];
            keys[i] = cbPlaces[key & (cbPlaces.length - 1)] + crPlaces[key >> Short.SIZE & (crPlaces.length - 1)];
        }
    }

    /** Replaces the fractions with the low half of the sum, and the places of the terms with its high half. */
    private static void evaluate(long[] terms, int[] fractions, int[] firstTerms, int count) {
        for (int i = 0; i < count; i++) {
            long all = fractions[i];
            int at = firstTerms[i];
            long sum = terms[at]
                    + terms[at + 1] * all
                    + terms[at + 2] * (all >> FRACTION_BITS)
                    + terms[at + 3] * (all >> 2 * FRACTION_BITS);
            fractions[i] = (int) sum;
            firstTerms[i] = (int) (sum >> Integer.SIZE);
        }
    }

    private void fill(int at, long[] nodes, int origin, int[] strides, int[] order) {
        terms[at] = (nodes[origin] << FRACTION_BITS) + HALVES;
        int node = origin;
        for (int axis : order) {
            terms[at + 1 + axis] = nodes[node + strides[axis]] - nodes[node];
            node += strides[axis];
        }
        // A slope multiplies its fraction with the later ones still above it, so the next slope takes those off.
        terms[at + 3] -= terms[at + 2] << FRACTION_BITS;
        terms[at + 2] -= terms[at + 1] << FRACTION_BITS;
    }

    private static long[] packed(int[] values) {
        long[] nodes = new long[values.length / ColourTable.CHANNELS];
        for (int i = 0; i < values.length; i++) {
            nodes[i / ColourTable.CHANNELS] |= (long) values[i] << i % ColourTable.CHANNELS * FIELD_BITS;
        }
        return nodes;
    }

    private static int[] places(ChromaAxis axis, int fractionShift, int cellStride) {
        short[] positions = axis.positionByCode();
        int[] places = new int[Planes.CODES];
        for (int code = 0; code < places.length; code++) {
            places[code] = (positions[code] >> FRACTION_BITS) * cellStride << 2 * FRACTION_BITS
                    | (positions[code] & FRACTION_MASK) << fractionShift;
        }
        return places;
    }
}
