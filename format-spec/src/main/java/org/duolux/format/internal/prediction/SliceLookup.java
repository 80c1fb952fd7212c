package org.duolux.format.internal.prediction;

import static org.duolux.format.internal.prediction.CrossChannelPredictor.WHOLE;

import java.util.Arrays;
import org.duolux.format.internal.support.frame.Planes;

/**
 * A colour table that is the same at every luma and leaves luma alone, as our own bases have. A shot holds few distinct
 * colours, so each is interpolated once and remembered in a direct-mapped cache.
 */
final class SliceLookup implements ColourLookup {
    private static final int SLOT_BITS = PredictionKernels.PAIR_START - Byte.SIZE;
    /** What the slot leaves of a key. */
    private static final int TAG = 0xFF << SLOT_BITS;
    /** Two colours share a slot only if they are some 500 codes apart, and rows do not share the processor's sets. */
    private static final int KEY_STRIDE = 8208;

    private static final int FRACTION_BITS = ChromaAxis.FRACTION_BITS;

    private final int[] slice;
    private final int columns;
    private final short[] cbPositions;
    private final short[] crPositions;
    /**
     * An entry has its key's {@link #TAG}, and u' and v' in the bits that follow it round. No key has a tag of all
     * ones. Threads race to fill it, harmlessly: an int is written whole, and is right for the key that it names.
     */
    private final int[] cache = new int[1 << SLOT_BITS];

    SliceLookup(ColourTable table) {
        this.slice = Arrays.copyOf(table.values(), ColourTable.CHANNELS * table.sliceNodes());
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
        for (int i = recall(cache, keys, 0, count); i < count; i = recall(cache, keys, i + 1, count)) {
            int key = keys[i];
            keys[i] = interpolate(key);
            cache[key & (cache.length - 1)] = keys[i];
        }
        PredictionKernels.CHOSEN.splitPairs(keys, u, v, offset, 0, count);
    }

    /** Replaces keys with their entries, as far as the first that has none, whose index it returns. */
    private static int recall(int[] cache, int[] keys, int from, int to) {
        for (int i = from; i < to; i++) {
            int key = keys[i];
            int entry = cache[key & (cache.length - 1)];
            if (((entry ^ key) & TAG) != 0) {
                return i;
            }
            keys[i] = entry;
        }
        return to;
    }

    private int interpolate(int key) {
        int x = cbPositions[key % KEY_STRIDE];
        int y = crPositions[key / KEY_STRIDE];
        int first = ColourTable.CHANNELS * (x / WHOLE + y / WHOLE * columns);
        int second = first + ColourTable.CHANNELS * (x % WHOLE > y % WHOLE ? 1 : columns);
        int third = first + ColourTable.CHANNELS * (columns + 1);
        int high = Math.max(x % WHOLE, y % WHOLE);
        int low = Math.min(x % WHOLE, y % WHOLE);
        int pair = 0;
        for (int channel = ColourTable.V; channel >= ColourTable.U; channel--) {
            int sum = slice[first + channel] * (WHOLE - high)
                    + slice[second + channel] * (high - low)
                    + slice[third + channel] * low;
            pair = pair << Planes.BITS | Planes.clamp(((sum + WHOLE / 2) >> FRACTION_BITS) - ColourTable.UV_BIAS);
        }
        return Integer.rotateLeft(pair, PredictionKernels.PAIR_START) | (key & TAG);
    }
}
