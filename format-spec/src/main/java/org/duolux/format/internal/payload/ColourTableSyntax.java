package org.duolux.format.internal.payload;

import java.util.Arrays;
import java.util.stream.IntStream;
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
    private static final int SMOOTHING_FIELD_BITS = 2;
    private static final int MAX_SHIFT = (1 << SHIFT_FIELD_BITS) - 1;

    /** A node has up to three neighbours that come before it, one along each axis. */
    private static final int NEIGHBOUR_COUNTS = 4;

    private ColourTableSyntax() {}

    static byte[] sliceToBytes(ColourTable table) {
        var out = new RangeEncoder();
        Contexts gaps = Contexts.forIntegers();
        writeAxis(out, gaps, table.cbAxis());
        writeAxis(out, gaps, table.crAxis());
        for (int channel = 0; channel < CHANNELS; channel++) {
            writeChannel(out, channel(table.slice(), channel), table.cbAxis().nodeCount());
        }
        return out.finish();
    }

    static byte[] offsetsToBytes(ColourTable table) {
        var out = new RangeEncoder();
        out.putBits(table.smoothing(), SMOOTHING_FIELD_BITS);
        writeChannel(out, table.offsets(), table.cbAxis().nodeCount());
        return out.finish();
    }

    static ColourTable parseOffsets(byte[] body, ColourTable table) throws BadPayloadException {
        var in = new RangeDecoder(body);
        int smoothing = in.getBits(SMOOTHING_FIELD_BITS);
        return table.withOffsets(readChannel(in, table.cbAxis(), table.crAxis(), ColourTable.MAX_OFFSET), smoothing);
    }

    static ColourTable parseSlice(byte[] body) throws BadPayloadException {
        var in = new RangeDecoder(body);
        Contexts gaps = Contexts.forIntegers();
        ChromaAxis cbAxis = readAxis(in, gaps);
        ChromaAxis crAxis = readAxis(in, gaps);
        int[] slice = new int[CHANNELS * cbAxis.nodeCount() * crAxis.nodeCount()];
        for (int channel = 0; channel < CHANNELS; channel++) {
            int[] values = readChannel(in, cbAxis, crAxis, ColourTable.MAX_VALUE);
            for (int node = 0; node < values.length; node++) {
                slice[CHANNELS * node + channel] = values[node];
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
            int shift = commonShift(channel(changes, channel));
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
                values[i] = checked(values[i] + changes[i], ColourTable.MAX_VALUE);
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

    private static void writeChannel(RangeEncoder out, int[] values, int columns) {
        int shift = commonShift(values);
        out.putBits(shift, SHIFT_FIELD_BITS);
        Contexts contexts = Contexts.forIntegers();
        for (int node = 0; node < values.length; node++) {
            out.putInteger(contexts, (values[node] - predicted(values, node, columns)) >> shift);
        }
    }

    private static int[] readChannel(RangeDecoder in, ChromaAxis cbAxis, ChromaAxis crAxis, int most)
            throws BadPayloadException {
        int[] values = new int[cbAxis.nodeCount() * crAxis.nodeCount()];
        int shift = in.getBits(SHIFT_FIELD_BITS);
        Contexts contexts = Contexts.forIntegers();
        for (int node = 0; node < values.length; node++) {
            values[node] =
                    checked(predicted(values, node, cbAxis.nodeCount()) + (in.getInteger(contexts) << shift), most);
        }
        return values;
    }

    /** The plane through the three neighbours that come before, or the one neighbour at an edge. */
    private static int predicted(int[] values, int node, int columns) {
        boolean hasLeft = node % columns > 0;
        boolean hasUp = node >= columns;
        return (hasLeft ? values[node - 1] : 0)
                + (hasUp ? values[node - columns] : 0)
                - (hasLeft && hasUp ? values[node - columns - 1] : 0);
    }

    private static int[] channel(int[] nodes, int channel) {
        return IntStream.range(0, nodes.length / CHANNELS)
                .map(node -> nodes[CHANNELS * node + channel])
                .toArray();
    }

    private static int changedNeighbours(int[] changes, int index, ColourTable table) {
        return changed(changes, index - CHANNELS)
                + changed(changes, index - CHANNELS * table.cbAxis().nodeCount())
                + changed(changes, index - CHANNELS * table.sliceNodes());
    }

    private static int changed(int[] changes, int index) {
        return index >= 0 && changes[index] != 0 ? 1 : 0;
    }

    private static int commonShift(int[] values) {
        return Integer.numberOfTrailingZeros(Arrays.stream(values).reduce(1 << MAX_SHIFT, (a, b) -> a | b));
    }

    private static int checked(int value, int most) throws BadPayloadException {
        return BadPayloadException.checkRange("a colour table's value", value, 0, most);
    }
}
