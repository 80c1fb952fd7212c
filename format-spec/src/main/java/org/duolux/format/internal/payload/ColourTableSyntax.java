package org.duolux.format.internal.payload;

import java.util.Arrays;
import org.duolux.format.internal.entropy.Contexts;
import org.duolux.format.internal.entropy.RangeDecoder;
import org.duolux.format.internal.entropy.RangeEncoder;
import org.duolux.format.internal.prediction.ChromaAxis;
import org.duolux.format.internal.prediction.ColourTable;

/** Codes a colour table's slice, and adjustments to its nodes. */
public final class ColourTableSyntax {
    private static final int CHANNELS = ColourTable.CHANNELS;
    private static final int CELLS_FIELD_BITS = 4;
    private static final int SHIFT_FIELD_BITS = 3;
    private static final int MAX_SHIFT = (1 << SHIFT_FIELD_BITS) - 1;

    /** A node has up to three neighbours that come before it, one along each axis. */
    private static final int NEIGHBOUR_COUNTS = 4;

    private ColourTableSyntax() {}

    static byte[] sliceToBytes(ColourTable table) {
        var out = new RangeEncoder();
        Contexts gaps = Contexts.forIntegers();
        writeAxis(out, gaps, table.cbAxis());
        writeAxis(out, gaps, table.crAxis());
        int[] slice = table.slice();
        for (int channel = 0; channel < CHANNELS; channel++) {
            int shift = commonShift(slice, channel);
            out.putBits(shift, SHIFT_FIELD_BITS);
            Contexts contexts = Contexts.forIntegers();
            for (int i = channel; i < slice.length; i += CHANNELS) {
                out.putInteger(
                        contexts, (slice[i] - predicted(slice, i, table.cbAxis().nodeCount())) >> shift);
            }
        }
        return out.finish();
    }

    static ColourTable parseSlice(byte[] body) throws BadPayloadException {
        var in = new RangeDecoder(body);
        Contexts gaps = Contexts.forIntegers();
        ChromaAxis cbAxis = readAxis(in, gaps);
        ChromaAxis crAxis = readAxis(in, gaps);
        int[] slice = new int[CHANNELS * cbAxis.nodeCount() * crAxis.nodeCount()];
        for (int channel = 0; channel < CHANNELS; channel++) {
            int shift = in.getBits(SHIFT_FIELD_BITS);
            Contexts contexts = Contexts.forIntegers();
            for (int i = channel; i < slice.length; i += CHANNELS) {
                slice[i] = checked(predicted(slice, i, cbAxis.nodeCount()) + (in.getInteger(contexts) << shift));
            }
        }
        return new ColourTable(cbAxis, crAxis, slice);
    }

    /** Codes the change from {@code previous}, which has the same slice. */
    public static byte[] adjustmentToBytes(ColourTable table, ColourTable previous) {
        int[] changes = table.values();
        int[] before = previous.values();
        Arrays.setAll(changes, i -> changes[i] - before[i]);
        var out = new RangeEncoder();
        for (int channel = 0; channel < CHANNELS; channel++) {
            int shift = commonShift(changes, channel);
            out.putBits(shift, SHIFT_FIELD_BITS);
            Contexts[] contexts = Contexts.forIntegers(NEIGHBOUR_COUNTS);
            for (int i = channel; i < changes.length; i += CHANNELS) {
                out.putInteger(contexts[changedNeighbours(changes, i, table)], changes[i] >> shift);
            }
        }
        return out.finish();
    }

    static ColourTable parseAdjustment(byte[] body, ColourTable previous) throws BadPayloadException {
        var in = new RangeDecoder(body);
        int[] values = previous.values();
        int[] changes = new int[values.length];
        for (int channel = 0; channel < CHANNELS; channel++) {
            int shift = in.getBits(SHIFT_FIELD_BITS);
            Contexts[] contexts = Contexts.forIntegers(NEIGHBOUR_COUNTS);
            for (int i = channel; i < changes.length; i += CHANNELS) {
                changes[i] = in.getInteger(contexts[changedNeighbours(changes, i, previous)]) << shift;
                values[i] = checked(values[i] + changes[i]);
            }
        }
        return previous.withValues(values);
    }

    private static void writeAxis(RangeEncoder out, Contexts gaps, ChromaAxis axis) {
        out.putBits(axis.nodeCount() - 2, CELLS_FIELD_BITS);
        int gap = 0;
        for (int i = 0; i < axis.nodeCount(); i++) {
            int next = axis.node(i) - (i == 0 ? 0 : axis.node(i - 1));
            out.putInteger(gaps, next - gap);
            gap = i == 0 ? 0 : next;
        }
    }

    private static ChromaAxis readAxis(RangeDecoder in, Contexts gaps) throws BadPayloadException {
        int[] nodes = new int[in.getBits(CELLS_FIELD_BITS) + 2];
        nodes[0] = in.getInteger(gaps);
        int gap = 0;
        for (int i = 1; i < nodes.length; i++) {
            gap += in.getInteger(gaps);
            nodes[i] = nodes[i - 1] + gap;
        }
        if (!ChromaAxis.isValid(nodes)) {
            throw new BadPayloadException("the HDR data is malformed: a colour axis does not rise within 0 to 4096");
        }
        return new ChromaAxis(nodes);
    }

    /** The plane through the three neighbours that come before, or the one neighbour at an edge. */
    private static int predicted(int[] slice, int index, int columns) {
        int up = CHANNELS * columns;
        boolean hasLeft = index % up >= CHANNELS;
        boolean hasUp = index >= up;
        return (hasLeft ? slice[index - CHANNELS] : 0)
                + (hasUp ? slice[index - up] : 0)
                - (hasLeft && hasUp ? slice[index - up - CHANNELS] : 0);
    }

    private static int changedNeighbours(int[] changes, int index, ColourTable table) {
        return changed(changes, index - CHANNELS)
                + changed(changes, index - CHANNELS * table.cbAxis().nodeCount())
                + changed(changes, index - CHANNELS * table.sliceNodes());
    }

    private static int changed(int[] changes, int index) {
        return index >= 0 && changes[index] != 0 ? 1 : 0;
    }

    private static int commonShift(int[] values, int channel) {
        int bits = 1 << MAX_SHIFT;
        for (int i = channel; i < values.length; i += CHANNELS) {
            bits |= values[i];
        }
        return Integer.numberOfTrailingZeros(bits);
    }

    private static int checked(int value) throws BadPayloadException {
        return BadPayloadException.checkRange("a colour table's value", value, 0, ColourTable.MAX_VALUE);
    }
}
