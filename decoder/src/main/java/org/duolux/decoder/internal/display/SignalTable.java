package org.duolux.decoder.internal.display;

import static org.duolux.format.internal.support.frame.SignalKernels.RISE_BITS;
import static org.duolux.format.internal.support.frame.SignalKernels.RISE_UNIT_BITS;
import static org.duolux.format.internal.support.frame.SignalKernels.SEGMENT_BITS;
import static org.duolux.format.internal.support.frame.SignalKernels.WHITE;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.frame.SignalKernels;

/**
 * PQ's or HLG's curve as 128 straight segments an octave, which are within a hundredth of a 10-bit code. The high bits
 * of a float choose its segment. Every float has one, so none needs clamping first.
 */
final class SignalTable {
    /** Both curves are under a hundredth of a code below this. */
    private static final float DARKEST = 0x1p-40f;

    private static final int SEGMENT = 1 << SEGMENT_BITS;
    private static final Map<Transfer, SignalTable> BY_TRANSFER = new ConcurrentHashMap<>();

    private final int[] segments = new int[1 << (Float.SIZE - SEGMENT_BITS)];

    private SignalTable(Transfer transfer) {
        int bits = Float.floatToRawIntBits(DARKEST);
        for (double low = at(transfer, bits); low < WHITE; bits += SEGMENT) {
            double high = at(transfer, bits + SEGMENT);
            // PQ ends a quarter of the way along its last segment.
            double rise = high < WHITE ? high - low : 4 * (at(transfer, bits + SEGMENT / 4) - low);
            segments[bits >>> SEGMENT_BITS] =
                    (int) Math.round(low) << RISE_BITS | (int) Math.round(rise / (1 << RISE_UNIT_BITS));
            low = high;
        }
        int endless = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);
        Arrays.fill(segments, bits >>> SEGMENT_BITS, (endless >>> SEGMENT_BITS) + 1, WHITE << RISE_BITS);
    }

    static SignalTable of(Transfer transfer) {
        return BY_TRANSFER.computeIfAbsent(transfer, SignalTable::new);
    }

    /**
     * Stores multiples of {@link SignalKernels#WHITE} from {@code out[1]}. Negative light and NaN give 0. Every row has
     * room for a vector after its end.
     */
    void apply(float[] light, int[] spare, float[] out, int count) {
        lookUp(segments, light, spare, count);
        SignalKernels.CHOSEN.interpolate(light, spare, out, count);
    }

    /** Masking by the table's length spares a range check. */
    private static void lookUp(int[] table, float[] light, int[] out, int count) {
        for (int x = 0; x < count; x++) {
            out[x] = table[Float.floatToRawIntBits(light[x]) >>> SEGMENT_BITS & (table.length - 1)];
        }
    }

    private static double at(Transfer transfer, int bits) {
        return WHITE * Math.min(transfer.encode(Float.intBitsToFloat(bits)), 1);
    }
}
