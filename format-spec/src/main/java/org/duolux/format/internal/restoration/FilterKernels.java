package org.duolux.format.internal.restoration;

import java.lang.invoke.MethodHandles;
import org.duolux.format.internal.support.Kernels;
import org.duolux.format.internal.support.frame.Planes;

/** The loops over rows of the {@link ClassedFilter}. The twin does the whole vectors and leaves the rest to these. */
public class FilterKernels {
    public static final FilterKernels CHOSEN =
            Kernels.choose(MethodHandles.lookup(), FilterKernels.class, new FilterKernels());

    /** A pair's share of the sum loses this many bits, so that all of them add up within 16. */
    public static final int DROPPED_BITS = 4;

    /** Making a shuffle of the classes costs more than using it, so several taps share each. */
    static final int TAPS_AT_ONCE = 3;

    /** Across, down, and the two diagonals. */
    static final int DIRECTIONS = 4;

    /** In thresholds: where luma's detail counts as middling, and as strong. */
    static final int MIDDLING = 5;

    static final int STRONG = 20;

    /** Chroma's classes are bands of 16 codes, of which this is the lowest. */
    static final int FIRST_BAND = 24;

    /** How far each sample of two rows is from in line with its neighbours {@code reach} before and after it. */
    public void bends(short[] in, int at, int stride, int reach, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int upper = at + i;
            int lower = upper + stride;
            out[i] = (short) (Math.abs(2 * in[upper] - in[upper - reach] - in[upper + reach])
                    + Math.abs(2 * in[lower] - in[lower - reach] - in[lower + reach]));
        }
    }

    /** A quarter of the sum of each five in a row. */
    public void spread(short[] in, short[] out, int outAt, int from, int to) {
        for (int i = from; i < to; i++) {
            out[outAt + i] = (short) ((in[i] + in[i + 1] + in[i + 2] + in[i + 3] + in[i + 4]) >> 2);
        }
    }

    /** Luma's classes, from four rows of spread bends that lie {@code stride} apart. */
    public void classifyLuma(short[] bends, int stride, int threshold, short[] classes, int from, int to) {
        for (int i = from; i < to; i++) {
            int across = bends[i];
            int down = bends[stride + i];
            int falling = bends[2 * stride + i];
            int rising = bends[3 * stride + i];
            int upright = Math.max(across, down) - 2 * Math.min(across, down);
            int slanted = (3 * (Math.max(falling, rising) - 2 * Math.min(falling, rising))) >> 2;
            int direction = upright > slanted ? (across > down ? 2 : 1) : (falling > rising ? 4 : 3);
            int activity = across + down;
            int strength = (activity >= MIDDLING * threshold ? 5 : 0) + (activity >= STRONG * threshold ? 5 : 0);
            classes[i] = (short)
                    (activity < threshold ? 0 : 1 + strength + (Math.max(upright, slanted) > 0 ? direction : 0));
        }
    }

    public void classifyChroma(short[] in, int at, short[] classes, int from, int to) {
        for (int i = from; i < to; i++) {
            classes[i] = (short) Math.min(Math.max((in[at + i] >> 4) - FIRST_BAND, 0), ClassedFilter.CLASSES - 1);
        }
    }

    /** Each sample's weights for {@link #TAPS_AT_ONCE} taps. In {@code out}, tap n starts at n times {@code to}. */
    public void lookUp(short[] tables, int firstTap, short[] classes, short[] out, int from, int to) {
        for (int tap = firstTap; tap < firstTap + TAPS_AT_ONCE; tap++) {
            for (int i = from; i < to; i++) {
                out[tap * to + i] = tables[tap * ClassedFilter.TABLE_LENGTH + classes[i]];
            }
        }
    }

    /** The mean of each sample's two neighbours in the row, rounded down. */
    public void blur(short[] samples, int at, int outAt, int from, int to) {
        for (int i = from; i < to; i++) {
            samples[outAt + i] = (short) ((samples[at + i - 1] + samples[at + i + 1]) >> 1);
        }
    }

    /**
     * Adds the share of the pair that lies {@code reach} before and after each sample. The fine weights start at {@code
     * weightsAt}, and the coarse ones {@code to} later.
     */
    public void addPair(
            short[] in, int at, int reach, int fine, short[] weights, int weightsAt, short[] sums, int from, int to) {
        int coarse = ClassedFilter.coarseLevel(fine);
        for (int i = from; i < to; i++) {
            int first = in[at + i - reach] - in[at + i];
            int second = in[at + i + reach] - in[at + i];
            int share = weights[weightsAt + i] * clippedSum(first, second, fine)
                    + weights[weightsAt + to + i] * clippedSum(first, second, coarse);
            sums[i] += (short) ((share + (1 << (DROPPED_BITS - 1))) >> DROPPED_BITS);
        }
    }

    /** Moves each 12-bit sample by its sum, which is in halves of a code. */
    public void move(short[] sums, short[] samples, int at, int from, int to) {
        for (int i = from; i < to; i++) {
            samples[at + i] = (short) Planes.clamp(samples[at + i] + ((sums[i] + 1) >> 1));
        }
    }

    static int clippedSum(int first, int second, int limit) {
        return Math.min(Math.max(first, -limit), limit) + Math.min(Math.max(second, -limit), limit);
    }
}
