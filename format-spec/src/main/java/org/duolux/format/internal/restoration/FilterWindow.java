package org.duolux.format.internal.restoration;

import static org.duolux.format.internal.restoration.FilterKernels.MARGIN;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.RowCache;
import org.duolux.format.internal.support.frame.SampleKernels;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/**
 * A base picture as the {@link ClassedFilter} sees it: a few rows of each plane at 10 bits with their edges repeated,
 * and of the luma that guides chroma. It is fastest when each plane is visited from the top down. It lies in its
 * thread's scratch memory, so it lasts until the thread makes the next.
 */
public final class FilterWindow {
    /** This many rows share their classes, and are filtered together. */
    public static final int BAND = 4;

    /** This many columns are filtered at a time, so that their rows and weights stay in the fastest cache. */
    private static final int TILE = 960;

    /** How many rows the pairs reach above and below a band. */
    private static final int REACH = 2;

    private static final int GUIDE = Geometry.PLANES;

    /** Each pair's reach across and down. Chroma has the first four in its own plane, and again in the guide. */
    private static final int[] ACROSS = {1, 0, 2, 0, 1, -1};

    private static final int[] DOWN = {0, 1, 0, 2, 1, 1};

    /** The pairs whose directions class luma. */
    private static final int[] DIRECTIONS = {0, 1, 4, 5};

    /** The motion pairs are laid out about a row of zeros, as if they lay one and two rows away. */
    private static final int MOTION_ROWS = 2 * ClassedFilter.MOTION_PAIRS + 1;

    private static final FilterKernels SCALAR = new FilterKernels();
    private static final RowBuffers BUFFERS = new RowBuffers();

    private final YuvPicture base;
    private final Neighbours neighbours;
    private final Geometry geometry;
    private final RowCache[] planes = new RowCache[GUIDE + 1];
    private final short[][][] bands = new short[GUIDE + 1][BAND + 2 * REACH][];
    private final int[] bandTops = {-1, -1, -1, -1};
    private final byte[] classes;
    private final short[][] bends = new short[DIRECTIONS.length][];
    private final short[] offsets;
    private final short[] fineWeights;
    private final short[] coarseWeights;
    private final short[] spare;
    private final short[][] motion;

    public FilterWindow(YuvPicture base, Neighbours neighbours) {
        this.base = base;
        this.neighbours = neighbours;
        this.geometry = base.geometry();
        IntFunction<short[]> memory = BUFFERS.series();
        Arrays.setAll(
                planes,
                plane -> new RowCache(
                        new RowCache.Shape(geometry.width(plane) + 2 * MARGIN, geometry.height(plane), memory),
                        BAND + 2 * REACH,
                        (y, out) -> load(plane, y, out.row(y))));
        int length = geometry.width() + 2 * MARGIN + RowCache.ROOM;
        this.classes = BUFFERS.bytes(0, length);
        Arrays.setAll(bends, direction -> memory.apply(length));
        this.offsets = memory.apply(length);
        this.fineWeights = memory.apply(length);
        this.coarseWeights = memory.apply(length);
        this.spare = memory.apply(length);
        this.motion = new short[neighbours.before() == null && neighbours.after() == null ? 0 : BAND * MOTION_ROWS][];
        for (int row = 0; row < motion.length; row++) {
            motion[row] = memory.apply(length);
            Arrays.fill(motion[row], (short) 0);
        }
    }

    /** Fills the rows of {@code out} in the band that starts at {@code top} with the filtered plane, at 12 bits. */
    public void apply(int plane, ClassedFilter filter, int top, RowCache out) {
        int rows = Math.min(BAND, geometry.height(plane) - top);
        int pairs = ClassedFilter.pairs(plane) - ClassedFilter.MOTION_PAIRS;
        if (filter.followsMotion() && motion.length > 0) {
            pairs += ClassedFilter.MOTION_PAIRS;
            for (int row = 0; row < rows; row++) {
                layOut(neighbours.before(), plane, top + row, row, -1);
                layOut(neighbours.after(), plane, top + row, row, 1);
            }
        }
        for (int from = 0; from < geometry.width(plane); from += TILE) {
            int to = Math.min(from + TILE, geometry.width(plane));
            classify(FilterKernels.CHOSEN, plane, top, filter.threshold(), from, to);
            FilterKernels.CHOSEN.lookUp(filter.tables(), 0, classes, offsets, spare, from, to);
            boolean started = false;
            for (int pair = 0; pair < pairs; pair++) {
                if (filter.uses(pair)) {
                    addPair(plane, filter, pair, top, started, out, from, to);
                    started = true;
                }
            }
            for (int y = top; y < top + rows; y++) {
                move(plane, y, started ? out.row(y) : offsets, out.row(y), from, to);
            }
        }
    }

    /** Adds to the band's sums, which lie in its rows of {@code out} once they are started. */
    private void addPair(
            int plane, ClassedFilter filter, int number, int top, boolean started, RowCache out, int from, int to) {
        int moving = number - (ClassedFilter.pairs(plane) - ClassedFilter.MOTION_PAIRS);
        var pair = new FilterKernels.Pair(
                moving >= 0 ? 0 : ACROSS[shape(plane, number)],
                moving >= 0 ? moving + 1 : DOWN[shape(plane, number)],
                ClassedFilter.fineLevel(plane, number, filter.threshold()),
                fineWeights,
                coarseWeights);
        short[][] rows = moving >= 0 ? motion : source(plane, number, top);
        FilterKernels.CHOSEN.lookUp(filter.tables(), 2 * number + 1, classes, fineWeights, coarseWeights, from, to);
        for (int row = 0; row < Math.min(BAND, geometry.height(plane) - top); row++) {
            short[] sums = out.row(top + row);
            int middle = REACH + (moving >= 0 ? row * MOTION_ROWS : row);
            FilterKernels.CHOSEN.addPair(rows, middle, pair, started ? sums : offsets, sums, from, to);
        }
    }

    private void move(int plane, int y, short[] sums, short[] out, int from, int to) {
        if (base.bitDepth() > MotionPicture.BITS) {
            base.readRow(plane, y, Planes.BITS, spare, MARGIN);
            FilterKernels.CHOSEN.move(spare, 0, sums, out, from, to);
        } else {
            FilterKernels.CHOSEN.move(planes[plane].row(y), Planes.BITS - MotionPicture.BITS, sums, out, from, to);
        }
    }

    /**
     * Gives what each tap of a filter with this threshold would weigh at one sample, for fitting.
     *
     * @return the sample's class
     */
    public int describe(int plane, int x, int y, int threshold, int[] inputs) {
        int top = y - y % BAND;
        int middle = REACH + y - top;
        int still = ClassedFilter.pairs(plane) - ClassedFilter.MOTION_PAIRS;
        inputs[0] = 1 << FilterKernels.DROPPED_BITS;
        for (int pair = 0; pair < still; pair++) {
            short[][] rows = source(plane, pair, top);
            int across = ACROSS[shape(plane, pair)];
            int down = DOWN[shape(plane, pair)];
            int sample = rows[middle][MARGIN + x];
            clip(
                    rows[middle - down][MARGIN + x - across] - sample,
                    rows[middle + down][MARGIN + x + across] - sample,
                    ClassedFilter.fineLevel(plane, pair, threshold),
                    inputs,
                    pair);
        }
        Planes before = neighbours.before();
        Planes after = neighbours.after();
        clip(difference(before, plane, x, y), difference(after, plane, x, y), threshold, inputs, still);
        clip(
                (difference(before, plane, x - 1, y) + difference(before, plane, x + 1, y)) >> 1,
                (difference(after, plane, x - 1, y) + difference(after, plane, x + 1, y)) >> 1,
                threshold,
                inputs,
                still + 1);
        classify(SCALAR, plane, top, threshold, x, x + 1);
        return classes[x];
    }

    private static void clip(int first, int second, int fine, int[] inputs, int pair) {
        inputs[2 * pair + 1] = FilterKernels.clippedSum(first, second, fine);
        inputs[2 * pair + 2] = FilterKernels.clippedSum(first, second, ClassedFilter.coarseLevel(fine));
    }

    private int difference(@Nullable Planes differences, int plane, int x, int y) {
        int width = geometry.width(plane);
        return differences == null ? 0 : differences.plane(plane)[y * width + Math.min(Math.max(x, 0), width - 1)];
    }

    /** Puts a neighbour's differences, and then their blur, on one side of a row of zeros. An absent one stays 0. */
    private void layOut(@Nullable Planes differences, int plane, int y, int rowInBand, int side) {
        if (differences != null) {
            int width = geometry.width(plane);
            int zeros = rowInBand * MOTION_ROWS + REACH;
            System.arraycopy(differences.plane(plane), y * width, motion[zeros + side], MARGIN, width);
            pad(motion[zeros + side], width);
            FilterKernels.CHOSEN.blur(motion[zeros + side], motion[zeros + 2 * side], 0, width);
        }
    }

    /** Finds the classes of some columns of the band that starts at {@code top}. */
    private void classify(FilterKernels kernels, int plane, int top, int threshold, int from, int to) {
        short[][] rows = band(plane, top);
        if (plane > 0) {
            kernels.classifyChroma(rows[REACH + 1], classes, from, to);
            return;
        }
        for (int direction = 0; direction < DIRECTIONS.length; direction++) {
            int pair = DIRECTIONS[direction];
            kernels.bends(rows, REACH + 1, ACROSS[pair], DOWN[pair], spare, from, to + 2 * FilterKernels.SPREAD);
            kernels.spread(spare, bends[direction], from, to);
        }
        kernels.classifyLuma(bends, threshold, classes, from, to);
    }

    /** The rows of a band, with those that it reaches above and below. */
    private short[][] band(int plane, int top) {
        if (bandTops[plane] != top) {
            bandTops[plane] = top;
            for (int row = 0; row < bands[plane].length; row++) {
                bands[plane][row] = planes[plane].row(top - REACH + row);
            }
        }
        return bands[plane];
    }

    private void load(int plane, int y, short[] out) {
        int width = geometry.width(plane);
        if (plane < GUIDE || geometry.chroma().shiftX() == 0) {
            base.readRow(plane % GUIDE, y, MotionPicture.BITS, out, MARGIN);
        } else if (base.bitDepth() == Byte.SIZE) {
            // The sum of four samples of 8 bits is their mean at 10.
            SampleKernels.CHOSEN.sumOfQuads(
                    base.plane(0), 2 * y * geometry.width(), geometry.width(), out, MARGIN, 0, width);
        } else {
            short[] pair = BUFFERS.shorts(0, 2 * geometry.width());
            base.readRow(0, 2 * y, MotionPicture.BITS, pair, 0);
            base.readRow(0, 2 * y + 1, MotionPicture.BITS, pair, geometry.width());
            SampleKernels.CHOSEN.meanOfQuads(
                    pair, -2 * MARGIN, pair, geometry.width() - 2 * MARGIN, out, MARGIN, MARGIN + width);
        }
        pad(out, width);
    }

    private static void pad(short[] row, int width) {
        for (int i = 0; i < MARGIN; i++) {
            row[i] = row[MARGIN];
            row[MARGIN + width + i] = row[MARGIN + width - 1];
        }
    }

    private short[][] source(int plane, int pair, int top) {
        return band(ClassedFilter.isGuide(plane, pair) ? GUIDE : plane, top);
    }

    private static int shape(int plane, int pair) {
        return plane == 0 ? pair : pair % ClassedFilter.FIRST_GUIDE_PAIR;
    }
}
