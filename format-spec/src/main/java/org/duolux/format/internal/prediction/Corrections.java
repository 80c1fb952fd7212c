package org.duolux.format.internal.prediction;

import java.util.Arrays;
import org.duolux.format.internal.entropy.Contexts;
import org.duolux.format.internal.entropy.RangeDecoder;
import org.duolux.format.internal.entropy.RangeEncoder;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;

/**
 * Fixes to single samples, added last. Each plane has a step and, for each sample, a level that is mostly zero. They
 * are range coded block by block.
 */
public final class Corrections {
    public static final int BLOCK = 8;
    public static final int MAX_STEP = Planes.MAX_CODE;

    private static final int MAGNITUDE_CLASSES = 10;
    private static final int SIGNS = 3;

    /** The contexts below this one are for blocks, by how many of the two before them were flagged. */
    private static final int ROW_CONTEXT = 3;

    private final int width;
    private final int height;
    private final int columns;
    private final Contexts blockContexts = new Contexts(ROW_CONTEXT + 1);
    private final Contexts[] levelContexts = Contexts.forIntegers(MAGNITUDE_CLASSES * SIGNS);
    private final boolean[] flags;
    private final int[] flaggedColumns;

    /** The level last coded in each column. Where a block was skipped it is zero. */
    private final int[] above;

    private Corrections(Geometry geometry, int plane) {
        this.width = geometry.width(plane);
        this.height = geometry.height(plane);
        this.columns = (width + BLOCK - 1) / BLOCK;
        this.flags = new boolean[columns];
        this.flaggedColumns = new int[columns];
        this.above = new int[width + 1];
    }

    /**
     * Codes the levels of each plane whose step is not 0.
     *
     * @param levels shaped like the picture, though not limited to 12 bits
     */
    public static byte[] toBytes(Planes levels, int[] steps) {
        var out = new RangeEncoder();
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            out.putBits(steps[plane], Planes.BITS);
            if (steps[plane] > 0) {
                new Corrections(levels.geometry(), plane).write(out, levels.plane(plane));
            }
        }
        return out.finish();
    }

    /** Any bytes are valid, and the work is bounded by the picture's size. */
    public static Changes read(byte[] bytes, Geometry geometry) {
        var in = new RangeDecoder(bytes);
        var changes = new Changes(geometry);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            int step = in.getBits(Planes.BITS);
            if (step > 0) {
                new Corrections(geometry, plane).read(in, step, plane, changes);
            }
        }
        return changes;
    }

    /** Reads the corrections and adds them to whole planes. */
    public static void apply(byte[] bytes, Planes picture) {
        Geometry geometry = picture.geometry();
        Changes changes = read(bytes, geometry);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            for (int y = 0; y < geometry.height(plane); y++) {
                changes.apply(plane, y, picture.plane(plane), y * geometry.width(plane));
            }
        }
    }

    private void write(RangeEncoder out, short[] levels) {
        scan(
                (context, left, right, top, bottom) -> {
                    boolean any = false;
                    for (int y = top; y < bottom && !any; y++) {
                        for (int x = left; x < right; x++) {
                            any |= levels[y * width + x] != 0;
                        }
                    }
                    out.putBit(blockContexts, context, any);
                    return any;
                },
                (contexts, x, y) -> {
                    out.putInteger(contexts, levels[y * width + x]);
                    return levels[y * width + x];
                });
    }

    private void read(RangeDecoder in, int step, int plane, Changes changes) {
        scan((context, left, right, top, bottom) -> in.getBit(blockContexts, context), (contexts, x, y) -> {
            int level = in.getInteger(contexts);
            if (level != 0) {
                changes.add(plane, x, y, level * step);
            }
            return level;
        });
    }

    /** The order and the contexts that writing and reading share: a row of blocks' flags, then its rows of samples. */
    private void scan(FlagCoder flagCoder, LevelCoder levelCoder) {
        int flagged = 0;
        for (int top = 0; top < height; top += BLOCK) {
            int bottom = Math.min(top + BLOCK, height);
            boolean any = flagCoder.code(ROW_CONTEXT, 0, width, top, bottom);
            if (any || flagged > 0) {
                flagged = scanFlags(any, top, bottom, flagCoder);
            }
            for (int y = top; y < bottom && flagged > 0; y++) {
                scanRow(y, flagged, levelCoder);
            }
        }
    }

    /** Returns how many blocks are flagged. */
    private int scanFlags(boolean any, int top, int bottom, FlagCoder coder) {
        int flagged = 0;
        for (int column = 0; column < columns; column++) {
            int left = column * BLOCK;
            int context = (flags[column] ? 1 : 0) + (column > 0 && flags[column - 1] ? 1 : 0);
            boolean flag = any && coder.code(context, left, Math.min(left + BLOCK, width), top, bottom);
            if (flag) {
                flaggedColumns[flagged++] = column;
            } else if (flags[column]) {
                Arrays.fill(above, left, Math.min(left + BLOCK, width), 0);
            }
            flags[column] = flag;
        }
        return flagged;
    }

    private void scanRow(int y, int flagged, LevelCoder coder) {
        int left = 0;
        for (int n = 0; n < flagged; n++) {
            int start = flaggedColumns[n] * BLOCK;
            left = n > 0 && flaggedColumns[n - 1] == flaggedColumns[n] - 1 ? left : 0;
            for (int x = start; x < Math.min(start + BLOCK, width); x++) {
                int activity = Math.abs(left) + Math.abs(above[x]) + Math.abs(above[x + 1]);
                int magnitude = Math.min(Integer.SIZE - Integer.numberOfLeadingZeros(activity), MAGNITUDE_CLASSES - 1);
                left = coder.code(levelContexts[magnitude * SIGNS + Integer.signum(left + above[x]) + 1], x, y);
                above[x] = left;
            }
        }
    }

    /** Codes whether any level in a rectangle is not zero. */
    @FunctionalInterface
    private interface FlagCoder {
        boolean code(int context, int left, int right, int top, int bottom);
    }

    @FunctionalInterface
    private interface LevelCoder {
        int code(Contexts contexts, int x, int y);
    }
}
