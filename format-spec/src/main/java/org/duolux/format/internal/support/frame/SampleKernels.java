package org.duolux.format.internal.support.frame;

import java.lang.invoke.MethodHandles;
import org.duolux.format.internal.support.Kernels;

/** Integer loops that repack and resample rows. A twin does the whole vectors and leaves the rest to these. */
public class SampleKernels {
    public static final SampleKernels CHOSEN =
            Kernels.choose(MethodHandles.lookup(), SampleKernels.class, new SampleKernels());

    /** The most by which {@link #sharpen} moves a code of u' or v': about 3 ΔE ITP at 100 cd/m². */
    static final int MOST_CHANGE = 32;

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

    /** The rounded mean of each 2x2 block in two rows of 12-bit samples. */
    public void meanOfQuads(short[] upper, int upperAt, short[] lower, int lowerAt, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int left = upper[upperAt + 2 * i] + lower[lowerAt + 2 * i];
            out[i] = (short) ((left + upper[upperAt + 2 * i + 1] + lower[lowerAt + 2 * i + 1] + 2) >> 2);
        }
    }

    /** The sum of each 2x2 block of unsigned bytes, in the row that starts at {@code upper} and the one after it. */
    public void sumOfQuads(byte[] in, int upper, int stride, short[] out, int outOffset, int from, int to) {
        for (int i = from; i < to; i++) {
            int at = upper + 2 * i;
            out[outOffset + i] = (short)
                    ((in[at] & 0xFF) + (in[at + 1] & 0xFF) + (in[at + stride] & 0xFF) + (in[at + stride + 1] & 0xFF));
        }
    }

    /**
     * Adds to each 12-bit sample, from the second as far as {@code end}, an eighth of its excess over its four
     * neighbours' sum.
     */
    public void sharpen(
            short[] above,
            int aboveAt,
            short[] in,
            int at,
            short[] below,
            int belowAt,
            short[] out,
            int outAt,
            int end) {
        for (int i = 1; i < end; i++) {
            int sample = in[at + i];
            int change =
                    (4 * sample + 4 - in[at + i - 1] - in[at + i + 1] - above[aboveAt + i] - below[belowAt + i]) >> 3;
            out[outAt + i] = (short) Planes.clamp(sample + Math.min(Math.max(change, -MOST_CHANGE), MOST_CHANGE));
        }
    }
}
