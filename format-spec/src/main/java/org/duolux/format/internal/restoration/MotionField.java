package org.duolux.format.internal.restoration;

import static org.duolux.format.internal.restoration.MotionKernels.BLOCK;
import static org.duolux.format.internal.restoration.MotionKernels.FRACTION_BITS;

import org.duolux.format.internal.support.Workers;

/**
 * Where each block of a picture is found in another, to an eighth of a sample.
 *
 * <p>The search goes from the smallest halving to the picture itself. A block starts from the best of the vectors of
 * the four nearest blocks of the level before, and walks downhill. No block depends on another of its own level, so a
 * GPU can search them all at once.
 */
@SuppressWarnings("ArrayRecordComponent") // Fields are never compared.
record MotionField(int columns, int rows, int[] vectors) {
    private static final int MOST_STEPS = 4;
    private static final int MOST_FIRST_STEPS = 12;
    private static final int PARENTS = 4;

    static MotionField find(MotionPicture picture, MotionPicture other, Workers workers) {
        var found = new MotionField(1, 1, new int[2]);
        for (int level = MotionPicture.LEVELS - 1; level >= 0; level--) {
            found = found.refine(picture.level(level), other.level(level), level, workers);
        }
        return found;
    }

    /** The vector of the nearest block that there is. */
    int x(int column, int row) {
        return vectors[at(column, row)];
    }

    int y(int column, int row) {
        return vectors[at(column, row) + 1];
    }

    private int at(int column, int row) {
        return 2 * (Math.min(Math.max(row, 0), rows - 1) * columns + Math.min(Math.max(column, 0), columns - 1));
    }

    /** The field of the next level. Only that of the last has fractions. */
    private MotionField refine(PaddedPlane plane, PaddedPlane other, int level, Workers workers) {
        int across = (plane.width + BLOCK - 1) / BLOCK;
        int down = (plane.height + BLOCK - 1) / BLOCK;
        var found = new MotionField(across, down, new int[2 * across * down]);
        workers.forEach(down, row -> {
            var walk = new Walk(plane, other);
            for (int column = 0; column < across; column++) {
                walk.start(column * BLOCK, row * BLOCK);
                for (int near = 0; near < PARENTS; near++) {
                    int at = at(column / 2 + near % 2 * (column % 2 * 2 - 1), row / 2 + near / 2 * (row % 2 * 2 - 1));
                    walk.jump(near, 2 * vectors[at], 2 * vectors[at + 1]);
                }
                walk.descend(level == MotionPicture.LEVELS - 1 ? MOST_FIRST_STEPS : MOST_STEPS);
                int at = found.at(column, row);
                found.vectors[at] = level > 0 ? walk.x : walk.fine(walk.x, 0);
                found.vectors[at + 1] = level > 0 ? walk.y : walk.fine(walk.y, 2);
            }
        });
        return found;
    }

    /** One block's way to its best whole vector. */
    private static final class Walk {
        /** Left, right, up and down. */
        private static final int WAYS = 4;

        private final PaddedPlane plane;
        private final PaddedPlane other;
        private final int[] around = new int[WAYS];
        private final int[] tried = new int[2 * PARENTS];
        private int left;
        private int top;
        private int x;
        private int y;
        private int cost;

        Walk(PaddedPlane plane, PaddedPlane other) {
            this.plane = plane;
            this.other = other;
        }

        void start(int blockLeft, int blockTop) {
            left = blockLeft;
            top = blockTop;
            x = 0;
            y = 0;
            cost = costOf(0, 0);
        }

        /** A place that has been tried cannot be better than the best so far, so it is not measured again. */
        void jump(int number, int toX, int toY) {
            tried[2 * number] = toX;
            tried[2 * number + 1] = toY;
            boolean known = toX == 0 && toY == 0;
            for (int earlier = 0; earlier < number; earlier++) {
                known |= tried[2 * earlier] == toX && tried[2 * earlier + 1] == toY;
            }
            int there = known ? cost : costOf(toX, toY);
            if (there < cost) {
                x = toX;
                y = toY;
                cost = there;
            }
        }

        /** Leaves the costs around the place where it stops. */
        void descend(int mostSteps) {
            int back = -1;
            int costBack = 0;
            for (int step = 0; ; step++) {
                int best = 0;
                for (int way = 0; way < WAYS; way++) {
                    around[way] = way == back ? costBack : costOf(x + across(way), y + across(way ^ 2));
                    best = around[way] < around[best] ? way : best;
                }
                if (around[best] >= cost || step == mostSteps) {
                    return;
                }
                back = best ^ 1;
                costBack = cost;
                cost = around[best];
                x += across(best);
                y += across(best ^ 2);
            }
        }

        /** A whole vector's part in eighths: the lowest point of the parabola through its three costs. */
        int fine(int whole, int way) {
            int bend = around[way] + around[way + 1] - 2 * cost;
            int lean = around[way] - around[way + 1];
            int eighths = bend <= 0 || cost == 0 ? 0 : Math.min((8 * Math.abs(lean) + bend) / (2 * bend), 4);
            return (whole << FRACTION_BITS) + Integer.signum(lean) * eighths;
        }

        private static int across(int way) {
            return way < 2 ? 2 * way - 1 : 0;
        }

        private int costOf(int toX, int toY) {
            return MotionKernels.CHOSEN.mismatch(
                    plane.samples,
                    plane.index(left, top),
                    other.samples,
                    other.index(left + toX, top + toY),
                    plane.stride);
        }
    }
}
