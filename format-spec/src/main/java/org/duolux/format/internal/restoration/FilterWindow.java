package org.duolux.format.internal.restoration;

import java.util.Arrays;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.SampleKernels;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/**
 * A strip of a base picture as the {@link ClassedFilter} sees it: each plane at 10 bits with its edges repeated, and
 * the luma that guides chroma. It lies in its thread's scratch memory, so it lasts until the thread makes the next.
 */
public final class FilterWindow {
    /** The most rows of luma in a window that is to stay in the processor's cache. */
    public static final int ROWS = 32;

    /** This many rows share their classes. */
    private static final int BAND = 4;

    /** This many columns are filtered at a time, so that their weights stay in the fastest cache. */
    private static final int TILE = 480;

    /** The motion pairs are laid out about a row that stays zero, as if they were a sample's neighbours. */
    private static final int MOTION_STRIDE = TILE + 2;

    private static final int MOTION_ZEROS = 2 * MOTION_STRIDE + 1;
    private static final int MARGIN = 4;
    private static final int GUIDE = Geometry.PLANES;

    /** Each pair's reach across and down. Chroma has the first four in its own plane, and again in the guide. */
    private static final int[] ACROSS = {1, 0, 2, 0, 1, -1};

    private static final int[] DOWN = {0, 1, 0, 2, 1, 1};

    /** The pairs whose directions class luma. */
    private static final int[] DIRECTIONS = {0, 1, 4, 5};

    private static final FilterKernels SCALAR = new FilterKernels();
    private static final RowBuffers BUFFERS = new RowBuffers();

    private final YuvPicture base;
    private final Neighbours neighbours;
    private final Geometry geometry;
    private final int top;
    private final int bottom;
    private final short[][] planes = new short[GUIDE + 1][];
    private final short[] classes = BUFFERS.shorts(4, TILE);
    private final short[] bends = BUFFERS.shorts(5, TILE + 4);
    private final short[] spread = BUFFERS.shorts(6, FilterKernels.DIRECTIONS * TILE);
    private final short[] sums = BUFFERS.shorts(8, TILE);
    private final short[] motionRows = BUFFERS.shorts(9, 5 * MOTION_STRIDE);

    /** @param top a row of luma that is a multiple of 8 */
    public FilterWindow(YuvPicture base, Neighbours neighbours, int top, int bottom) {
        this.base = base;
        this.neighbours = neighbours;
        this.geometry = base.geometry();
        this.top = top;
        this.bottom = bottom;
        for (int plane = 0; plane <= GUIDE; plane++) {
            load(plane);
        }
    }

    /** Fills the strip's rows of {@code out} with the filtered plane, at 12 bits. */
    public void apply(int plane, ClassedFilter filter, short[] out) {
        int width = geometry.width(plane);
        int end = geometry.row(plane, bottom);
        short[] weights = BUFFERS.shorts(7, ClassedFilter.tableCount(plane) * TILE);
        for (int band = geometry.row(plane, top); band < end; band += BAND) {
            int rows = Math.min(BAND, end - band);
            for (int y = band; y < band + rows; y++) {
                base.readRow(plane, y, Planes.BITS, out, y * width);
            }
            for (int x = 0; x < width; x += TILE) {
                int count = Math.min(TILE, width - x);
                classify(FilterKernels.CHOSEN, plane, x, band, count, filter.threshold());
                int taps = filter.followsMotion() ? ClassedFilter.taps(plane) : ClassedFilter.stillTaps(plane);
                for (int tap = 0; tap < taps; tap += FilterKernels.TAPS_AT_ONCE) {
                    FilterKernels.CHOSEN.lookUp(filter.tables(), tap, classes, weights, 0, count);
                }
                for (int y = band; y < band + rows; y++) {
                    FilterKernels.CHOSEN.move(sums(plane, x, y, count, filter, weights), out, y * width + x, 0, count);
                }
            }
        }
    }

    /** The sums of {@code count} samples from (x, y), whose weights lie tap after tap. */
    private short[] sums(int plane, int x, int y, int count, ClassedFilter filter, short[] weights) {
        int still = ClassedFilter.pairs(plane) - ClassedFilter.MOTION_PAIRS;
        int at = index(plane, x, y);
        System.arraycopy(weights, 0, sums, 0, count);
        for (int pair = 0; pair < still; pair++) {
            if (filter.uses(pair)) {
                int fine = ClassedFilter.fineLevel(plane, pair, filter.threshold());
                FilterKernels.CHOSEN.addPair(
                        source(plane, pair),
                        at,
                        reach(plane, pair),
                        fine,
                        weights,
                        (2 * pair + 1) * count,
                        sums,
                        0,
                        count);
            }
        }
        if (filter.followsMotion() && (neighbours.before() != null || neighbours.after() != null)) {
            layOut(neighbours.before(), plane, x, y, count, -1);
            layOut(neighbours.after(), plane, x, y, count, 1);
            for (int pair = still; pair < still + ClassedFilter.MOTION_PAIRS; pair++) {
                int reach = (pair - still + 1) * MOTION_STRIDE;
                FilterKernels.CHOSEN.addPair(
                        motionRows,
                        MOTION_ZEROS,
                        reach,
                        filter.threshold(),
                        weights,
                        (2 * pair + 1) * count,
                        sums,
                        0,
                        count);
            }
        }
        return sums;
    }

    /**
     * Gives what each tap of a filter with this threshold would weigh at one sample, for fitting.
     *
     * @return the sample's class
     */
    public int describe(int plane, int x, int y, int threshold, int[] inputs) {
        int at = index(plane, x, y);
        int still = ClassedFilter.pairs(plane) - ClassedFilter.MOTION_PAIRS;
        inputs[0] = 1 << FilterKernels.DROPPED_BITS;
        for (int pair = 0; pair < still; pair++) {
            short[] in = source(plane, pair);
            int reach = reach(plane, pair);
            int fine = ClassedFilter.fineLevel(plane, pair, threshold);
            clip(in[at - reach] - in[at], in[at + reach] - in[at], fine, inputs, pair);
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
        classify(SCALAR, plane, x, y - y % BAND, 1, threshold);
        return classes[0];
    }

    private static void clip(int first, int second, int fine, int[] inputs, int pair) {
        inputs[2 * pair + 1] = FilterKernels.clippedSum(first, second, fine);
        inputs[2 * pair + 2] = FilterKernels.clippedSum(first, second, ClassedFilter.coarseLevel(fine));
    }

    private int difference(@Nullable Planes differences, int plane, int x, int y) {
        int width = geometry.width(plane);
        return differences == null ? 0 : differences.plane(plane)[y * width + Math.min(Math.max(x, 0), width - 1)];
    }

    /** Puts a neighbour's differences, and then their blur, on one side of the row of zeros. */
    private void layOut(@Nullable Planes differences, int plane, int x, int y, int count, int side) {
        int at = MOTION_ZEROS + side * MOTION_STRIDE;
        if (differences == null) {
            Arrays.fill(motionRows, at, at + count, (short) 0);
        } else {
            System.arraycopy(differences.plane(plane), y * geometry.width(plane) + x, motionRows, at, count);
        }
        motionRows[at - 1] = (short) difference(differences, plane, x - 1, y);
        motionRows[at + count] = (short) difference(differences, plane, x + count, y);
        FilterKernels.CHOSEN.blur(motionRows, at, at + side * MOTION_STRIDE, 0, count);
    }

    /** Finds the classes of {@code count} columns of the band whose corner is (x, y). */
    private void classify(FilterKernels kernels, int plane, int x, int y, int count, int threshold) {
        if (plane > 0) {
            kernels.classifyChroma(planes[plane], index(plane, x, y + 1), classes, 0, count);
            return;
        }
        for (int direction = 0; direction < FilterKernels.DIRECTIONS; direction++) {
            kernels.bends(
                    planes[0], index(0, x - 2, y + 1), stride(0), reach(0, DIRECTIONS[direction]), bends, 0, count + 4);
            kernels.spread(bends, spread, direction * count, 0, count);
        }
        kernels.classifyLuma(spread, count, threshold, classes, 0, count);
    }

    private void load(int plane) {
        int first = geometry.row(plane, top);
        int end = geometry.row(plane, bottom);
        // Luma reaches further, since the guide's rows are made from it.
        int margin = plane == 0 ? MARGIN : 2;
        planes[plane] = BUFFERS.shorts(plane, stride(plane) * (end - first + 2 * MARGIN));
        for (int y = first - margin; y < end + margin; y++) {
            int row = Math.min(Math.max(y, 0), geometry.height(plane) - 1);
            int at = index(plane, 0, y);
            if (plane < GUIDE) {
                base.readRow(plane, row, MotionPicture.BITS, planes[plane], at);
            } else if (geometry.chroma().shiftX() == 0) {
                System.arraycopy(planes[0], index(0, 0, row), planes[GUIDE], at, geometry.width());
            } else {
                int upper = index(0, 0, 2 * row) - 2 * at;
                SampleKernels.CHOSEN.meanOfQuads(
                        planes[0], upper, upper + stride(0), planes[GUIDE], at, at + geometry.chromaWidth());
            }
            pad(planes[plane], at, geometry.width(plane));
        }
    }

    private static void pad(short[] samples, int at, int width) {
        for (int i = 1; i <= MARGIN; i++) {
            samples[at - i] = samples[at];
            samples[at + width - 1 + i] = samples[at + width - 1];
        }
    }

    private short[] source(int plane, int pair) {
        return planes[ClassedFilter.isGuide(plane, pair) ? GUIDE : plane];
    }

    private int reach(int plane, int pair) {
        int shape = plane == 0 ? pair : pair % ClassedFilter.FIRST_GUIDE_PAIR;
        return DOWN[shape] * stride(plane) + ACROSS[shape];
    }

    private int stride(int plane) {
        return geometry.width(plane) + 2 * MARGIN;
    }

    private int index(int plane, int x, int y) {
        return (y - geometry.row(plane, top) + MARGIN) * stride(plane) + x + MARGIN;
    }
}
