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
    private final short[] classes;
    private final short[] bends;
    private final short[] spread;

    /** @param top a row of luma that is a multiple of 8 */
    public FilterWindow(YuvPicture base, Neighbours neighbours, int top, int bottom) {
        this.base = base;
        this.neighbours = neighbours;
        this.geometry = base.geometry();
        this.top = top;
        this.bottom = bottom;
        this.classes = BUFFERS.shorts(4, geometry.width());
        this.bends = BUFFERS.shorts(5, stride(0));
        this.spread = BUFFERS.shorts(6, FilterKernels.DIRECTIONS * stride(0));
        for (int plane = 0; plane <= GUIDE; plane++) {
            load(plane);
        }
    }

    /** Fills the strip's rows of {@code out} with the filtered plane, at 12 bits. */
    public void apply(int plane, ClassedFilter filter, short[] out) {
        FilterKernels kernels = FilterKernels.CHOSEN;
        int width = geometry.width(plane);
        int pairs = ClassedFilter.pairs(plane);
        short[] weights = BUFFERS.shorts(7, ClassedFilter.taps(plane) * width);
        short[] sums = BUFFERS.shorts(8, width);
        for (int y = geometry.row(plane, top); y < geometry.row(plane, bottom); y++) {
            if (y % BAND == 0) {
                classify(kernels, plane, y, filter.threshold(), 0, width);
                for (int tap = 0; tap < ClassedFilter.taps(plane); tap++) {
                    if (tap == 0 || filter.uses((tap - 1) / 2)) {
                        kernels.lookUp(filter.tables(), tap, classes, weights, tap * width, 0, width);
                    }
                }
            }
            System.arraycopy(weights, 0, sums, 0, width);
            for (int pair = 0; pair < pairs - ClassedFilter.MOTION_PAIRS; pair++) {
                if (filter.uses(pair)) {
                    int fine = ClassedFilter.fineLevel(plane, pair, filter.threshold());
                    int at = index(plane, 0, y);
                    kernels.addPair(
                            source(plane, pair),
                            at,
                            reach(plane, pair),
                            fine,
                            weights,
                            (2 * pair + 1) * width,
                            sums,
                            0,
                            width);
                }
            }
            if (filter.followsMotion() && !neighbours.equals(Neighbours.NONE)) {
                addMotion(plane, y, filter, weights, sums);
            }
            base.readRow(plane, y, Planes.BITS, out, y * width);
            kernels.move(sums, out, y * width, 0, width);
        }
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
        classify(SCALAR, plane, y - y % BAND, threshold, x, x + 1);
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

    /** The two motion pairs are laid out about a row of zeros, as if they were a sample's neighbours. */
    private void addMotion(int plane, int y, ClassedFilter filter, short[] weights, short[] sums) {
        int width = geometry.width(plane);
        int stride = stride(plane);
        short[] rows = BUFFERS.shorts(9, 5 * stride);
        int centre = 2 * stride + MARGIN;
        Arrays.fill(rows, centre, centre + width, (short) 0);
        for (int side = -1; side <= 1; side += 2) {
            Planes differences = side < 0 ? neighbours.before() : neighbours.after();
            int at = centre + side * stride;
            if (differences == null) {
                Arrays.fill(rows, at, at + width, (short) 0);
            } else {
                System.arraycopy(differences.plane(plane), y * width, rows, at, width);
            }
            pad(rows, at, width);
            FilterKernels.CHOSEN.blur(rows, at, at + side * stride, 0, width);
        }
        for (int n = 0; n < ClassedFilter.MOTION_PAIRS; n++) {
            int pair = ClassedFilter.pairs(plane) - ClassedFilter.MOTION_PAIRS + n;
            if (filter.uses(pair)) {
                FilterKernels.CHOSEN.addPair(
                        rows,
                        centre,
                        (n + 1) * stride,
                        filter.threshold(),
                        weights,
                        (2 * pair + 1) * width,
                        sums,
                        0,
                        width);
            }
        }
    }

    /** Finds the classes of some columns of the band that starts at row {@code y}. */
    private void classify(FilterKernels kernels, int plane, int y, int threshold, int from, int to) {
        if (plane > 0) {
            kernels.classifyChroma(planes[plane], index(plane, 0, y + 1), classes, from, to);
            return;
        }
        int stride = stride(0);
        for (int direction = 0; direction < FilterKernels.DIRECTIONS; direction++) {
            kernels.bends(
                    planes[0], index(0, -2, y + 1), stride, reach(0, DIRECTIONS[direction]), bends, 0, from, to + 4);
            kernels.spread(bends, spread, direction * stride, from, to);
        }
        kernels.classifyLuma(spread, stride, threshold, classes, from, to);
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
