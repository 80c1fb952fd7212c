package org.duolux.format.internal.restoration;

import java.lang.invoke.MethodHandles;
import org.duolux.format.internal.support.Kernels;
import org.duolux.format.internal.support.frame.Planes;

/**
 * The loops over rows of the {@link ClassedFilter}. Every array is indexed by the column, and a row of samples starts
 * after a {@link #MARGIN}. The twin works on whole vectors, and so may go beyond {@code to}.
 */
public class FilterKernels {
    public static final FilterKernels CHOSEN =
            Kernels.choose(MethodHandles.lookup(), FilterKernels.class, new FilterKernels());

    /** A pair's share of the sum loses this many bits, so that all of them add up within 16. */
    public static final int DROPPED_BITS = 4;

    /** How often each end of a row of samples is repeated. */
    static final int MARGIN = 4;

    /** A class rests on the bends of this many columns to either side. */
    static final int SPREAD = 2;

    /** In thresholds: where luma's detail counts as middling, and as strong. */
    static final int MIDDLING = 5;

    static final int STRONG = 20;

    /** Chroma's classes are bands of 16 codes, of which this is the lowest. */
    static final int FIRST_BAND = 24;

    /**
     * How far each sample of {@code rows[middle]} and the next row is from in line with its two neighbours in a
     * direction. The result lies {@link #SPREAD} to the right.
     */
    public void bends(short[][] rows, int middle, int across, int down, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int x = MARGIN - SPREAD + i;
            int upper = 2 * rows[middle][x] - rows[middle - down][x - across] - rows[middle + down][x + across];
            int lower =
                    2 * rows[middle + 1][x] - rows[middle + 1 - down][x - across] - rows[middle + 1 + down][x + across];
            out[i] = (short) (Math.abs(upper) + Math.abs(lower));
        }
    }

    /** A quarter of the sum of each five in a row. */
    public void spread(short[] in, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (short) ((in[i] + in[i + 1] + in[i + 2] + in[i + 3] + in[i + 4]) >> 2);
        }
    }

    /** Luma's classes, from the spread bends across, down and along the two diagonals, which are left undefined. */
    public void classifyLuma(short[][] bends, int threshold, byte[] classes, int from, int to) {
        for (int i = from; i < to; i++) {
            int across = bends[0][i];
            int down = bends[1][i];
            int falling = bends[2][i];
            int rising = bends[3][i];
            int upright = Math.max(across, down) - 2 * Math.min(across, down);
            int slanted = (3 * (Math.max(falling, rising) - 2 * Math.min(falling, rising))) >> 2;
            int direction = upright > slanted ? (across > down ? 2 : 1) : (falling > rising ? 4 : 3);
            int activity = across + down;
            int strength = (activity >= MIDDLING * threshold ? 5 : 0) + (activity >= STRONG * threshold ? 5 : 0);
            classes[i] =
                    (byte) (activity < threshold ? 0 : 1 + strength + (Math.max(upright, slanted) > 0 ? direction : 0));
        }
    }

    public void classifyChroma(short[] row, byte[] classes, int from, int to) {
        for (int i = from; i < to; i++) {
            classes[i] = (byte) Math.min(Math.max((row[MARGIN + i] >> 4) - FIRST_BAND, 0), ClassedFilter.CLASSES - 1);
        }
    }

    /** Each column's weights for a tap and the one after it. {@code classes} holds nothing but classes. */
    public void lookUp(byte[] tables, int tap, byte[] classes, short[] first, short[] second, int from, int to) {
        for (int i = from; i < to; i++) {
            first[i] = tables[tap * ClassedFilter.CLASSES + classes[i]];
            second[i] = tables[(tap + 1) * ClassedFilter.CLASSES + classes[i]];
        }
    }

    /** The mean of each sample's two neighbours in the row, rounded down. */
    public void blur(short[] row, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[MARGIN + i] = (short) ((row[MARGIN + i - 1] + row[MARGIN + i + 1]) >> 1);
        }
    }

    /** Adds a pair's share to the sums {@code in}, for the samples of {@code rows[middle]}. In place is allowed. */
    public void addPair(short[][] rows, int middle, Pair pair, short[] in, short[] out, int from, int to) {
        short[] before = rows[middle - pair.down()];
        short[] centre = rows[middle];
        short[] after = rows[middle + pair.down()];
        int coarse = ClassedFilter.coarseLevel(pair.fine());
        for (int i = from; i < to; i++) {
            int first = before[MARGIN + i - pair.across()] - centre[MARGIN + i];
            int second = after[MARGIN + i + pair.across()] - centre[MARGIN + i];
            int share = pair.fineWeights()[i] * clippedSum(first, second, pair.fine())
                    + pair.coarseWeights()[i] * clippedSum(first, second, coarse);
            out[i] = (short) (in[i] + ((share + (1 << (DROPPED_BITS - 1))) >> DROPPED_BITS));
        }
    }

    /** Widens each sample by {@code shift} to 12 bits, and moves it by its sum, which is in halves of a code. */
    public void move(short[] row, int shift, short[] sums, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (short) Planes.clamp((row[MARGIN + i] << shift) + ((sums[i] + 1) >> 1));
        }
    }

    static int clippedSum(int first, int second, int limit) {
        return Math.min(Math.max(first, -limit), limit) + Math.min(Math.max(second, -limit), limit);
    }

    /** The neighbours that lie so far before and after each sample, their fine level, and each column's weights. */
    @SuppressWarnings("ArrayRecordComponent") // Pairs are never compared.
    public record Pair(int across, int down, int fine, short[] fineWeights, short[] coarseWeights) {}
}
