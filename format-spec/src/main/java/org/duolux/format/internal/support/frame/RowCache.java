package org.duolux.format.internal.support.frame;

import java.util.function.IntFunction;

/**
 * The last few rows of one stage of a picture, which are made when they are asked for. Stages that draw on one another
 * in this way take a picture from its base to the output without leaving the processor's cache.
 *
 * <p>Any row may be asked for, but going back costs a fresh start. One who needs several at once asks from the top
 * down, and for no wider a span than the cache holds.
 */
public final class RowCache {
    /** Each row has this many spare samples at its end, so that a kernel can finish on a whole vector. */
    public static final int ROOM = 64;

    private static final int WIDEST_VECTOR = 32;

    private final int height;
    private final int step;
    private final int capacity;
    private final short[][] rows;
    private final Maker maker;
    private int first;
    private int next;
    private int nextSlot;

    /** Fills the cache's rows from {@code y}, as many as its step but none below the last. */
    @FunctionalInterface
    public interface Maker {
        void make(int y, RowCache out);
    }

    /** The size of a stage's planes, and what gives the memory for rows of a length. */
    public record Shape(int width, int height, IntFunction<short[]> memory) {
        public short[] newRow() {
            return memory.apply(width + ROOM);
        }
    }

    /** One plane, made a row at a time. */
    public RowCache(Shape shape, int span, Maker maker) {
        this(shape, span, 1, 1, maker);
    }

    /**
     * @param span from the newest row that has been asked for, how many can still be had
     * @param step how many rows are made together, from a multiple of it
     */
    public RowCache(Shape shape, int span, int planes, int step, Maker maker) {
        this.height = shape.height();
        this.step = step;
        this.capacity = span + step - 1;
        this.maker = maker;
        this.rows = new short[planes * capacity][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = shape.newRow();
        }
        this.first = Integer.MAX_VALUE;
    }

    /** A count of samples, raised to whole vectors. */
    public static int whole(int count) {
        return (count + WIDEST_VECTOR - 1) & -WIDEST_VECTOR;
    }

    public short[] row(int y) {
        return row(0, y);
    }

    /** Outside the plane, the nearest row. */
    public short[] row(int plane, int y) {
        int inside = Math.min(Math.max(y, 0), height - 1);
        if (inside < first || inside >= next) {
            advanceTo(inside);
        }
        int slot = nextSlot - (next - inside);
        return rows[plane * capacity + (slot < 0 ? slot + capacity : slot)];
    }

    private void advanceTo(int y) {
        if (y < first || y >= next + capacity) {
            next = y - y % step;
            first = next;
        }
        while (next <= y) {
            next += step;
            nextSlot = (nextSlot + step) % capacity;
            first = Math.max(first, next - capacity);
            maker.make(next - step, this);
        }
    }
}
