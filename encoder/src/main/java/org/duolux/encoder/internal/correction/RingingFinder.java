package org.duolux.encoder.internal.correction;

import java.util.function.IntConsumer;
import org.duolux.encoder.internal.kernel.EncoderKernels;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.parallel.RowBuffers;
import org.duolux.format.internal.predict.Corrections;

/**
 * Finds ringing: errors in flat parts of the master that share a transform block with a light's edge. Elsewhere either
 * there is no ringing or texture hides it.
 */
final class RingingFinder {
    /** The luma step that counts as a light's edge: a contrast of about 1:20. HDRV's least was 1:5. */
    private static final int EDGE_CODES = 500;

    /** A pixel is flat if this many of the nine around it, itself included, are close to it: one side of an edge. */
    private static final int LIKE_NEIGHBOURS = 5;

    /** "Close" is this part of the threshold. */
    private static final int THRESHOLD_OVER_FLATNESS = 4;

    private static final int BLOCK = Corrections.BLOCK;
    private static final RowBuffers ROWS = new RowBuffers();

    private final short[] master;
    private final short[] decoded;
    private final int width;
    private final int height;
    private final int threshold;

    /** @param threshold the largest error, in codes, that is left alone */
    RingingFinder(Planes master, Planes decoded, int threshold) {
        this.master = master.luma();
        this.decoded = decoded.luma();
        this.width = master.geometry().width();
        this.height = master.geometry().height();
        this.threshold = threshold;
    }

    /** Gives {@code found} the index of each ringing pixel in the rows of a strip. */
    void find(int top, int bottom, IntConsumer found) {
        short[] lowest = ROWS.shorts(0, width);
        short[] highest = ROWS.shorts(1, width);
        for (int y = top; y < bottom; y += BLOCK) {
            int end = Math.min(y + BLOCK, bottom);
            EncoderKernels.CHOSEN.columnExtremes(master, y * width, width, end - y, lowest, highest, 0, width);
            for (int left = 0; left < width; left += BLOCK) {
                int right = Math.min(left + BLOCK, width);
                int low = Planes.MAX_CODE;
                int high = 0;
                for (int x = left; x < right; x++) {
                    low = Math.min(low, lowest[x]);
                    high = Math.max(high, highest[x]);
                }
                if (high - low >= EDGE_CODES) {
                    findInBlock(left, right, y, end, found);
                }
            }
        }
    }

    private void findInBlock(int left, int right, int top, int bottom, IntConsumer found) {
        for (int y = top; y < bottom; y++) {
            for (int x = left; x < right; x++) {
                if (Math.abs(master[y * width + x] - decoded[y * width + x]) > threshold && isFlat(x, y)) {
                    found.accept(y * width + x);
                }
            }
        }
    }

    private boolean isFlat(int x, int y) {
        int like = 0;
        for (int row = Math.max(y - 1, 0); row <= Math.min(y + 1, height - 1); row++) {
            for (int column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
                like += Math.abs(master[row * width + column] - master[y * width + x]) * THRESHOLD_OVER_FLATNESS
                                <= threshold
                        ? 1
                        : 0;
            }
        }
        return like >= LIKE_NEIGHBOURS;
    }
}
