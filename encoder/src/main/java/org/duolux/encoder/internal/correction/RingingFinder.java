package org.duolux.encoder.internal.correction;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.duolux.encoder.internal.base.BlockGrid;
import org.duolux.encoder.internal.kernel.EncoderKernels;
import org.duolux.format.internal.prediction.Corrections;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;

/**
 * Finds ringing: errors in flat parts of the master that lie in or beside a block with a light's edge. Elsewhere either
 * there is no ringing or texture hides it.
 */
public final class RingingFinder {
    /** The luma step that counts as a light's edge: a contrast of about 1:50 in bright light. HDRV's least was 1:5. */
    private static final int EDGE_CODES = 650;

    /** A sample is flat if this many of the nine around it, itself included, are close to it: one side of an edge. */
    private static final int LIKE_NEIGHBOURS = 5;

    /** "Close" is this part of the threshold. */
    private static final int THRESHOLD_OVER_FLATNESS = 4;

    private static final int BLOCK = Corrections.BLOCK;
    private static final RowBuffers ROWS = new RowBuffers();

    private final Planes master;
    private final Geometry geometry;
    private final int columns;
    private final int rows;

    /** With a border of one block all round. */
    private final boolean[] nearEdge;

    private boolean anyEdge;

    public RingingFinder(Planes master) {
        this.master = master;
        this.geometry = master.geometry();
        this.columns = (geometry.width() + BLOCK - 1) / BLOCK;
        this.rows = (geometry.height() + BLOCK - 1) / BLOCK;
        this.nearEdge = new boolean[(columns + 2) * (rows + 2)];
        for (int row = 0; row < rows; row++) {
            markEdges(row);
        }
    }

    boolean hasEdges() {
        return anyEdge;
    }

    /** Marks each block of a coarser grid in which ringing will be looked for. */
    public void markBlocks(BlockGrid grid, boolean[] blocks) {
        for (int block = 0; anyEdge && block < columns * rows; block++) {
            if (isNearEdge(block)) {
                blocks[
                        block / columns * BLOCK / BlockGrid.SIDE * grid.columns()
                                + block % columns * BLOCK / BlockGrid.SIDE] = true;
            }
        }
    }

    /** Whether ringing will be looked for in any of these rows of pixels. */
    boolean looksAt(int top, int bottom) {
        return IntStream.range(top / BLOCK * columns, (bottom + BLOCK - 1) / BLOCK * columns)
                .anyMatch(this::isNearEdge);
    }

    private boolean isNearEdge(int block) {
        return nearEdge[(block / columns + 1) * (columns + 2) + block % columns + 1];
    }

    /** Gives {@code found} the index of each sample of a plane that rings by more than {@code threshold} codes. */
    void find(int plane, short[] decoded, int threshold, IntConsumer found) {
        short[] wanted = master.plane(plane);
        int width = geometry.width(plane);
        int side = geometry.row(plane, BLOCK);
        for (int block = 0; block < columns * rows; block++) {
            int left = block % columns * side;
            int top = block / columns * side;
            if (!isNearEdge(block)) {
                continue;
            }
            for (int y = top; y < Math.min(top + side, geometry.height(plane)); y++) {
                for (int x = left; x < Math.min(left + side, width); x++) {
                    if (Math.abs(wanted[y * width + x] - decoded[y * width + x]) > threshold
                            && isFlat(plane, x, y, threshold)) {
                        found.accept(y * width + x);
                    }
                }
            }
        }
    }

    private void markEdges(int row) {
        int width = geometry.width();
        short[] lowest = ROWS.shorts(0, width);
        short[] highest = ROWS.shorts(1, width);
        int count = Math.min(BLOCK, geometry.height() - row * BLOCK);
        EncoderKernels.CHOSEN.columnExtremes(
                master.luma(), row * BLOCK * width, width, count, lowest, highest, 0, width);
        for (int column = 0; column < columns; column++) {
            int low = Planes.MAX_CODE;
            int high = 0;
            for (int x = column * BLOCK; x < Math.min((column + 1) * BLOCK, width); x++) {
                low = Math.min(low, lowest[x]);
                high = Math.max(high, highest[x]);
            }
            for (int around = 0; around < 9 && high - low >= EDGE_CODES; around++) {
                nearEdge[(row + around / 3) * (columns + 2) + column + around % 3] = true;
                anyEdge = true;
            }
        }
    }

    private boolean isFlat(int plane, int x, int y, int threshold) {
        short[] samples = master.plane(plane);
        int width = geometry.width(plane);
        int like = 0;
        for (int row = Math.max(y - 1, 0); row <= Math.min(y + 1, geometry.height(plane) - 1); row++) {
            for (int column = Math.max(x - 1, 0); column <= Math.min(x + 1, width - 1); column++) {
                like += Math.abs(samples[row * width + column] - samples[y * width + x]) * THRESHOLD_OVER_FLATNESS
                                <= threshold
                        ? 1
                        : 0;
            }
        }
        return like >= LIKE_NEIGHBOURS;
    }
}
