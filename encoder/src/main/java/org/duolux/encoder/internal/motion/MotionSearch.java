package org.duolux.encoder.internal.motion;

import org.duolux.format.internal.support.Workers;

/**
 * Block motion to a quarter of a pixel. Each block starts from the best of its neighbours' vectors and its own last
 * one, and descends in steps that shrink from 16 pixels. Rows of blocks are independent, and run in parallel.
 */
final class MotionSearch {
    static final int BLOCK = 8;

    private static final int FIRST_STEP_QUARTERS = 64;
    private static final int MOST_MOVES_PER_STEP = 4;

    /**
     * A new vector must beat the best so far by this sum of 12-bit differences, so that ties keep the smoother field.
     */
    private static final int BIAS = BLOCK * BLOCK / 2;

    private final int width;
    private final int height;
    private final int columns;
    private final int rows;
    private final Workers workers;
    private int[] vectors;
    private int[] previous;

    MotionSearch(int width, int height, Workers workers) {
        this.width = width;
        this.height = height;
        this.columns = (width + BLOCK - 1) / BLOCK;
        this.rows = (height + BLOCK - 1) / BLOCK;
        this.workers = workers;
        this.vectors = new int[2 * columns * rows];
        this.previous = new int[2 * columns * rows];
    }

    int columns() {
        return columns;
    }

    int rows() {
        return rows;
    }

    /** Where a block came from, in quarters of a pixel to the right. */
    int quartersX(int column, int row) {
        return vectors[2 * (row * columns + column)];
    }

    int quartersY(int column, int row) {
        return vectors[2 * (row * columns + column) + 1];
    }

    void search(short[] luma, ReferencePlane reference) {
        int[] spare = previous;
        previous = vectors;
        vectors = spare;
        workers.forEach(rows, row -> {
            var block = new Block(luma, reference);
            for (int column = 0; column < columns; column++) {
                block.search(column, row);
            }
        });
    }

    private final class Block {
        private final short[] luma;
        private final ReferencePlane reference;
        private final short[] prediction = new short[BLOCK * BLOCK];
        private int left;
        private int top;
        private int bestX;
        private int bestY;
        private int bestCost;

        Block(short[] luma, ReferencePlane reference) {
            this.luma = luma;
            this.reference = reference;
        }

        void search(int column, int row) {
            int at = 2 * (row * columns + column);
            left = column * BLOCK;
            top = row * BLOCK;
            bestCost = Integer.MAX_VALUE;
            tryVector(0, 0);
            if (column > 0) {
                tryVector(vectors[at - 2], vectors[at - 1]);
            }
            for (int near : new int[] {at, at + 2, at - 2 * columns, at + 2 * columns}) {
                if (near >= 0 && near < previous.length) {
                    tryVector(previous[near], previous[near + 1]);
                }
            }
            for (int step = FIRST_STEP_QUARTERS; step > 0; step /= 2) {
                boolean moved = true;
                for (int move = 0; move < MOST_MOVES_PER_STEP && moved; move++) {
                    int before = bestCost;
                    int x = bestX;
                    int y = bestY;
                    tryVector(x - step, y);
                    tryVector(x + step, y);
                    tryVector(x, y - step);
                    tryVector(x, y + step);
                    for (int corner = 0; corner < 4 && step <= 2; corner++) {
                        tryVector(x + (corner % 2 * 2 - 1) * step, y + (corner / 2 * 2 - 1) * step);
                    }
                    moved = bestCost < before;
                }
            }
            vectors[at] = bestX;
            vectors[at + 1] = bestY;
        }

        private void tryVector(int x, int y) {
            reference.predict(4 * left + x, 4 * top + y, BLOCK, prediction);
            int cost = 0;
            int across = Math.min(BLOCK, width - left);
            for (int row = 0; row < Math.min(BLOCK, height - top); row++) {
                for (int column = 0; column < across; column++) {
                    cost += Math.abs(luma[(top + row) * width + left + column] - prediction[row * BLOCK + column]);
                }
            }
            if (cost < bestCost - BIAS) {
                bestCost = cost;
                bestX = x;
                bestY = y;
            }
        }
    }
}
