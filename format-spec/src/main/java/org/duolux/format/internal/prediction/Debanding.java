package org.duolux.format.internal.prediction;

import java.util.function.IntFunction;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.RowCache;

/**
 * Smooths the steps that 8 bits leave in a slow gradient, which are too wide for the {@link RestorationFilter}.
 *
 * <p>At distances of 1, 2, 4 and so on, first down and then across, a sample moves half way to the mean of its two
 * neighbours, but only where the three are nearly in line. An edge or grain is not, and stays as it is.
 *
 * @param levels how many distances; 0 turns it off
 * @param threshold how far from in line the samples may be, in 12-bit codes
 */
public record Debanding(int levels, int threshold) {
    public static final int MAX_LEVELS = 6;
    public static final Debanding NONE = new Debanding(0, 0);

    /** The two neighbours may differ by the threshold times two to this power. */
    static final int SLOPE_BITS = 3;

    /** No samples are further than this from in line, so it makes a plain blur. */
    static final int ALWAYS = 2 * ColourTable.MAX_VALUE;

    /** How many rows of its input the first level needs at once. */
    static final int FIRST_SPAN = 3;

    private static final RowBuffers ROWS = new RowBuffers();

    /** How many rows above and below a sample can change it. */
    int reach() {
        return (1 << levels) - 1;
    }

    /** The smoothed rows, of which {@code span} can be had at once. With no levels, they are those that came in. */
    IntFunction<short[]> rows(IntFunction<short[]> in, RowCache.Shape shape, int span) {
        IntFunction<short[]> rows = in;
        short[] between = shape.newRow();
        for (int level = 0; level < levels; level++) {
            int reach = 1 << level;
            IntFunction<short[]> before = rows;
            rows = new RowCache(shape, level == levels - 1 ? span : 4 * reach + 1, (y, out) -> {
                short[] above = before.apply(y - reach);
                short[] row = before.apply(y);
                if (y >= reach && y + reach < shape.height()) {
                    int end = RowCache.whole(shape.width());
                    smooth(above, row, before.apply(y + reach), 0, 0, between, 0, end);
                    row = between;
                }
                across(row, reach, out.row(y), shape.width());
            })::row;
        }
        return rows;
    }

    /** Smooths a plane in place. {@code spare} is at least as long. */
    void apply(short[] samples, short[] spare, int width, int height, Workers workers) {
        for (int level = 0; level < levels; level++) {
            boolean even = level % 2 == 0;
            applyLevel(level, even ? samples : spare, even ? spare : samples, width, height, workers);
        }
        if (levels % 2 == 1) {
            System.arraycopy(spare, 0, samples, 0, width * height);
        }
    }

    /** The two steps at one distance. A sample whose neighbour would lie outside the plane is left out of a step. */
    public void applyLevel(int level, short[] in, short[] out, int width, int height, Workers workers) {
        int reach = 1 << level;
        workers.forEachStrip(height, (top, bottom) -> {
            short[] between = ROWS.shorts(0, width + RowCache.ROOM);
            short[] row = ROWS.shorts(1, width + RowCache.ROOM);
            for (int y = top; y < bottom; y++) {
                if (y >= reach && y + reach < height) {
                    smooth(in, in, in, y * width, reach * width, between, 0, width);
                } else {
                    System.arraycopy(in, y * width, between, 0, width);
                }
                across(between, reach, row, width);
                System.arraycopy(row, 0, out, y * width, width);
            }
        });
    }

    /** The second step. Both rows have {@link RowCache#ROOM}. */
    private void across(short[] in, int reach, short[] out, int width) {
        int margin = Math.min(reach, width);
        smooth(in, in, in, 0, reach, out, reach, reach + RowCache.whole(width - 2 * reach));
        System.arraycopy(in, 0, out, 0, margin);
        System.arraycopy(in, width - margin, out, width - margin, margin);
    }

    private void smooth(short[] before, short[] in, short[] after, int at, int reach, short[] out, int from, int to) {
        if (threshold >= ALWAYS) {
            PredictionKernels.CHOSEN.blur(before, in, after, at, reach, out, from, to);
        } else {
            PredictionKernels.CHOSEN.smooth(before, in, after, at, reach, threshold, out, from, to);
        }
    }
}
