package org.duolux.format.internal.prediction;

import static org.duolux.format.internal.prediction.CrossChannelPredictor.WHOLE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.frame.Planes;

/**
 * Two channels of a colour table that are the same at every luma, as in our own bases. A shot holds few distinct
 * colours, so each is interpolated once and remembered in a direct-mapped cache.
 */
final class SliceLookup implements ColourLookup {
    private static final int SLOT_BITS = PredictionKernels.PAIR_START - Byte.SIZE;
    /** What the slot leaves of a key. */
    private static final int TAG = 0xFF << SLOT_BITS;
    /** Two colours share a slot only if they are some 500 codes apart, and rows do not share the processor's sets. */
    private static final int KEY_STRIDE = 8208;

    private static final int FRACTION_BITS = ChromaAxis.FRACTION_BITS;

    private static final int PAIR_BITS = 2 * Planes.BITS;
    private static final RowBuffers ROWS = new RowBuffers();

    private final int[][] channels;
    private final int firstBits;
    private final int bias;
    private final int columns;
    private final short[] cbPositions;
    private final short[] crPositions;
    /**
     * An entry has its key's {@link #TAG}, and its two values in the bits that follow it round. No key has a tag of all
     * ones. Threads race to fill it, harmlessly: an int is written whole, and is right for the key that it names.
     */
    private final int[] cache = new int[1 << SLOT_BITS];

    static SliceLookup ofColours(ColourTable table) {
        int[][] channels = {channel(table, ColourTable.U), channel(table, ColourTable.V)};
        return new SliceLookup(table, channels, Planes.BITS, ColourTable.UV_BIAS);
    }

    static SliceLookup ofGainsAndOffsets(ColourTable table) {
        return new SliceLookup(
                table, new int[][] {channel(table, ColourTable.GAIN), table.offsets()}, Planes.BITS + 1, 0);
    }

    private static int[] channel(ColourTable table, int channel) {
        int[] values = table.values();
        return IntStream.range(0, table.sliceNodes())
                .map(node -> values[ColourTable.CHANNELS * node + channel])
                .toArray();
    }

    private SliceLookup(ColourTable table, int[][] channels, int firstBits, int bias) {
        this.channels = channels;
        this.firstBits = firstBits;
        this.bias = bias;
        this.columns = table.cbAxis().nodeCount();
        this.cbPositions = table.cbAxis().positionByCode();
        this.crPositions = table.crAxis().positionByCode();
        Arrays.fill(cache, TAG);
    }

    @Override
    public int keyStride() {
        return KEY_STRIDE;
    }

    @Override
    public void apply(int[] keys, short[] luma, short[] u, short[] v, short[] gain, int offset, int count) {
        apply(keys, u, v, offset, count);
    }

    /** The keys stay as they are. */
    void apply(int[] keys, short[] first, short[] second, int offset, int count) {
        int[] entries = ROWS.ints(0, count);
        for (int i = recall(cache, keys, entries, 0, count);
                i < count;
                i = recall(cache, keys, entries, i + 1, count)) {
            entries[i] = interpolate(keys[i]);
            cache[keys[i] & (cache.length - 1)] = entries[i];
        }
        PredictionKernels.CHOSEN.splitPairs(entries, firstBits, first, second, offset, 0, count);
    }

    /** Finds the keys' entries, as far as the first that has none, whose index it returns. */
    private static int recall(int[] cache, int[] keys, int[] entries, int from, int to) {
        for (int i = from; i < to; i++) {
            int key = keys[i];
            int entry = cache[key & (cache.length - 1)];
            if (((entry ^ key) & TAG) != 0) {
                return i;
            }
            entries[i] = entry;
        }
        return to;
    }

    private int interpolate(int key) {
        int x = cbPositions[key % KEY_STRIDE];
        int y = crPositions[key / KEY_STRIDE];
        int first = x / WHOLE + y / WHOLE * columns;
        int second = first + (x % WHOLE > y % WHOLE ? 1 : columns);
        int third = first + columns + 1;
        int high = Math.max(x % WHOLE, y % WHOLE);
        int low = Math.min(x % WHOLE, y % WHOLE);
        int pair = 0;
        for (int channel = 0; channel < channels.length; channel++) {
            int[] nodes = channels[channel];
            int sum = nodes[first] * (WHOLE - high) + nodes[second] * (high - low) + nodes[third] * low;
            int most = (1 << (channel == 0 ? firstBits : PAIR_BITS - firstBits)) - 1;
            pair |= Math.min(Math.max(((sum + WHOLE / 2) >> FRACTION_BITS) - bias, 0), most) << channel * firstBits;
        }
        return Integer.rotateLeft(pair, PredictionKernels.PAIR_START) | (key & TAG);
    }
}
