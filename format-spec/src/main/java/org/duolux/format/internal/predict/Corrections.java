package org.duolux.format.internal.predict;

import java.util.Arrays;
import org.duolux.format.internal.entropy.Contexts;
import org.duolux.format.internal.entropy.RangeDecoder;
import org.duolux.format.internal.entropy.RangeEncoder;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.Planes;

/**
 * Fixes to single samples, added last. Each plane has a step and, for each sample, a level that is mostly zero. They
 * are range coded block by block, and applied as they are decoded.
 */
public final class Corrections {
    public static final int BLOCK = 8;
    public static final int MAX_STEP = Planes.MAX_CODE;

    private static final int MAGNITUDE_CLASSES = 10;
    private static final int SIGNS = 3;

    private final int width;
    private final int height;
    private final int columns;
    private final Contexts blockContexts = new Contexts(3);
    private final Contexts[] levelContexts = Contexts.forIntegers(MAGNITUDE_CLASSES * SIGNS);
    private final boolean[] flags;

    /** The level last coded in each column. Where a block was skipped it is zero. */
    private final int[] above;

    private Corrections(Geometry geometry, int plane) {
        this.width = geometry.width(plane);
        this.height = geometry.height(plane);
        this.columns = (width + BLOCK - 1) / BLOCK;
        this.flags = new boolean[columns];
        this.above = new int[width];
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
    public static void apply(byte[] bytes, Planes picture) {
        var in = new RangeDecoder(bytes);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            int step = in.getBits(Planes.BITS);
            if (step > 0) {
                new Corrections(picture.geometry(), plane).read(in, step, picture.plane(plane));
            }
        }
    }

    private void write(RangeEncoder out, short[] levels) {
        scan(
                (context, block) -> {
                    boolean any = false;
                    for (int y = block.top; y < block.bottom; y++) {
                        for (int x = block.left; x < block.right; x++) {
                            any |= levels[y * width + x] != 0;
                        }
                    }
                    out.putBit(blockContexts, context, any);
                    return any;
                },
                (contexts, at) -> {
                    out.putInteger(contexts, levels[at]);
                    return levels[at];
                });
    }

    private void read(RangeDecoder in, int step, short[] codes) {
        scan((context, block) -> in.getBit(blockContexts, context), (contexts, at) -> {
            int level = in.getInteger(contexts);
            codes[at] = (short) Planes.clamp(codes[at] + level * step);
            return level;
        });
    }

    /** The order and the contexts that writing and reading share: a row of blocks' flags, then its rows of samples. */
    private void scan(FlagCoder flagCoder, LevelCoder levelCoder) {
        for (int top = 0; top < height; top += BLOCK) {
            int bottom = Math.min(top + BLOCK, height);
            boolean any = false;
            for (int column = 0; column < columns; column++) {
                int context = (flags[column] ? 1 : 0) + (column > 0 && flags[column - 1] ? 1 : 0);
                flags[column] = flagCoder.code(
                        context, new Block(column * BLOCK, Math.min((column + 1) * BLOCK, width), top, bottom));
                any |= flags[column];
            }
            for (int y = top; y < bottom && any; y++) {
                scanRow(y, levelCoder);
            }
            if (!any) {
                Arrays.fill(above, 0);
            }
        }
    }

    private void scanRow(int y, LevelCoder coder) {
        int left = 0;
        for (int x = 0; x < width; x++) {
            if (flags[x / BLOCK]) {
                int up = above[x];
                int activity = Math.abs(left) + Math.abs(up) + (x + 1 < width ? Math.abs(above[x + 1]) : 0);
                int magnitude = Math.min(Integer.SIZE - Integer.numberOfLeadingZeros(activity), MAGNITUDE_CLASSES - 1);
                left = coder.code(levelContexts[magnitude * SIGNS + Integer.signum(left + up) + 1], y * width + x);
            } else {
                left = 0;
            }
            above[x] = left;
        }
    }

    private record Block(int left, int right, int top, int bottom) {}

    @FunctionalInterface
    private interface FlagCoder {
        boolean code(int context, Block block);
    }

    @FunctionalInterface
    private interface LevelCoder {
        int code(Contexts contexts, int index);
    }
}
