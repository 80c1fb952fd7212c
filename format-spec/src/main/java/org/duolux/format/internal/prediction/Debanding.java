package org.duolux.format.internal.prediction;

import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;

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

    private static final RowBuffers ROWS = new RowBuffers();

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
        int margin = Math.min(reach, width);
        workers.forEachStrip(height, (top, bottom) -> {
            short[] row = ROWS.shorts(0, width);
            for (int y = top; y < bottom; y++) {
                if (y >= reach && y + reach < height) {
                    PredictionKernels.CHOSEN.smooth(in, y * width, reach * width, threshold, row, 0, 0, width);
                } else {
                    System.arraycopy(in, y * width, row, 0, width);
                }
                System.arraycopy(row, 0, out, y * width, margin);
                System.arraycopy(row, width - margin, out, (y + 1) * width - margin, margin);
                PredictionKernels.CHOSEN.smooth(row, 0, reach, threshold, out, y * width, reach, width - reach);
            }
        });
    }
}
