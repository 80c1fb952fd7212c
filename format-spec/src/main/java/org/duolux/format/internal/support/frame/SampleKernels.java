package org.duolux.format.internal.support.frame;

import java.lang.invoke.MethodHandles;
import org.duolux.format.internal.support.Kernels;

/** Integer loops that repack and resample rows. A twin does the whole vectors and leaves the rest to these. */
public class SampleKernels {
    public static final SampleKernels CHOSEN =
            Kernels.choose(MethodHandles.lookup(), SampleKernels.class, new SampleKernels());

    /** The largest sample in the high half and the smallest in the low. */
    public int extremes(short[] samples, int from, int to) {
        int min = Short.MAX_VALUE;
        int max = 0;
        for (int i = from; i < to; i++) {
            min = Math.min(min, samples[i]);
            max = Math.max(max, samples[i]);
        }
        return max << 16 | min;
    }

    /** Unsigned bytes, shifted left. */
    public void widenBytes(byte[] in, int inOffset, int shift, short[] out, int outOffset, int count) {
        for (int i = 0; i < count; i++) {
            out[outOffset + i] = (short) ((in[inOffset + i] & 0xFF) << shift);
        }
    }

    /** Little-endian words, shifted left to drop any bits above their depth and then right to the wanted depth. */
    public void widenWords(byte[] in, int inOffset, int left, int right, short[] out, int outOffset, int count) {
        for (int i = 0; i < count; i++) {
            int word = (in[inOffset + 2 * i] & 0xFF) | in[inOffset + 2 * i + 1] << 8;
            out[outOffset + i] = (short) (((word << left) & 0xFFFF) >>> right);
        }
    }

    /** The weighted sum of two rows, stored from {@code out[1]} to leave room for a border. */
    public void blendRows(short[] in, int near, int far, int nearWeight, int farWeight, int[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i + 1] = in[near + i] * nearWeight + in[far + i] * farWeight;
        }
    }

    /**
     * Two samples for each one of a {@link #blendRows blended} row. Of four quarters, an even sample takes
     * {@code leftWeight} from the left neighbour and an odd one {@code rightWeight} from the right.
     */
    public void doubleRow(int[] in, int leftWeight, int rightWeight, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int centre = in[i + 1];
            out[2 * i] = (short) ((4 * centre + 8 + (in[i] - centre) * leftWeight) >> 4);
            out[2 * i + 1] = (short) ((4 * centre + 8 + (in[i + 2] - centre) * rightWeight) >> 4);
        }
    }

    /**
     * The rounded mean of each 2x2 block in the rows of 12-bit samples that start at {@code upper} and {@code lower}.
     */
    public void meanOfQuads(short[] in, int upper, int lower, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (short)
                    ((in[upper + 2 * i] + in[upper + 2 * i + 1] + in[lower + 2 * i] + in[lower + 2 * i + 1] + 2) >> 2);
        }
    }

    /** Adds to each 12-bit sample an eighth of its excess over its four neighbours' sum, up to {@code limit}. */
    public void sharpen(
            short[] in, int above, int centre, int below, int limit, short[] out, int outOffset, int from, int to) {
        for (int i = from; i < to; i++) {
            int sample = in[centre + i];
            int change =
                    (4 * sample + 4 - in[centre + i - 1] - in[centre + i + 1] - in[above + i] - in[below + i]) >> 3;
            out[outOffset + i] = (short) Planes.clamp(sample + Math.min(Math.max(change, -limit), limit));
        }
    }
}
