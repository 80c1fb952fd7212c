package org.duolux.format.internal.support.frame;

import java.util.function.IntFunction;
import org.duolux.format.internal.support.RowBuffers;

/**
 * Brings u' and v' to the full width for display. Averaging at the encoder and bilinear interpolation both blur, so
 * halved rows are sharpened first. The change is clipped: fine colour detail comes back, and a hard edge cannot ring
 * visibly.
 */
final class SharpChroma {

    /** What the widest vector reads past the end of a row. */
    private static final int ROOM = 64;

    private static final RowBuffers ROWS = new RowBuffers();

    private final Geometry geometry;
    private final LuvRows luv;
    private final int[] pairs;
    private final int[] held = {-1, -1};

    /** @param ints gives an array of at least a length */
    SharpChroma(Geometry geometry, LuvRows luv, IntFunction<int[]> ints) {
        this.luv = luv;
        this.geometry = geometry;
        this.pairs = ints.apply(2 * geometry.width());
    }

    /** Two rows as {@link LightKernels#spreadPairs} gives them, the even one first. */
    int[] pairs() {
        return pairs;
    }

    /** Where chroma row {@code y} starts in {@link #pairs()}. Reading downwards works each row out once. */
    int row(int y) {
        int width = geometry.chromaWidth();
        int offset = y % 2 * geometry.width();
        if (held[y % 2] != y) {
            held[y % 2] = y;
            short[] sharp = ROWS.shorts(0, 2 * (width + 2) + ROOM);
            copyRow(1, y, sharp, 1);
            copyRow(2, y, sharp, width + 3);
            LightKernels.CHOSEN.spreadPairs(sharp, 1, width + 3, geometry.chroma(), pairs, offset, 0, geometry.width());
        }
        return offset;
    }

    private void copyRow(int plane, int y, short[] sharp, int offset) {
        int width = geometry.chromaWidth();
        int at = luv.start(plane, y);
        if (geometry.chroma().shiftX() == 0) {
            System.arraycopy(luv.samples(plane, y), at, sharp, offset, width);
            return;
        }
        int up = Math.max(y - 1, 0);
        int down = Math.min(y + 1, geometry.chromaHeight() - 1);
        short[] above = luv.samples(plane, up);
        short[] centre = luv.samples(plane, y);
        short[] below = luv.samples(plane, down);
        // The first and the last sample stay as they are. Where there is room, a whole vector passes over the last.
        int end = 1 + RowCache.whole(width - 2);
        if (luv.start(plane, down) + end >= Math.min(above.length, Math.min(centre.length, below.length))) {
            end = width - 1;
        }
        SampleKernels.CHOSEN.sharpen(
                above, luv.start(plane, up), centre, at, below, luv.start(plane, down), sharp, offset, end);
        sharp[offset - 1] = centre[at];
        sharp[offset] = centre[at];
        sharp[offset + width - 1] = centre[at + width - 1];
        sharp[offset + width] = centre[at + width - 1];
    }
}
