package org.duolux.format.internal.support.frame;

import java.util.function.IntFunction;
import org.duolux.format.internal.support.RowBuffers;

/**
 * Brings u' and v' to the full width for display. Averaging at the encoder and bilinear interpolation both blur, so
 * halved rows are sharpened first. The change is clipped: fine colour detail comes back, and a hard edge cannot ring
 * visibly.
 */
final class SharpChroma {
    /** In codes; about 3 ΔE ITP at 100 cd/m². */
    private static final int MOST_CHANGE = 32;
    /** What the widest vector reads past the end of a row. */
    private static final int ROOM = 64;

    private static final RowBuffers ROWS = new RowBuffers();

    private final Geometry geometry;
    private final int[] pairs;
    private final int[] held = {-1, -1};

    /** @param ints gives an array of at least a length */
    SharpChroma(Geometry geometry, IntFunction<int[]> ints) {
        this.geometry = geometry;
        this.pairs = ints.apply(2 * geometry.width());
    }

    /** Two rows as {@link LightKernels#spreadPairs} gives them, the even one first. */
    int[] pairs() {
        return pairs;
    }

    /** Where chroma row {@code y} starts in {@link #pairs()}. Reading downwards works each row out once. */
    int row(Planes planes, int y) {
        int width = geometry.chromaWidth();
        int offset = y % 2 * geometry.width();
        if (held[y % 2] != y) {
            held[y % 2] = y;
            short[] sharp = ROWS.shorts(0, 2 * (width + 2) + ROOM);
            copyRow(planes.plane(1), y, sharp, 1);
            copyRow(planes.plane(2), y, sharp, width + 3);
            LightKernels.CHOSEN.spreadPairs(sharp, 1, width + 3, geometry.chroma(), pairs, offset, 0, geometry.width());
        }
        return offset;
    }

    private void copyRow(short[] plane, int y, short[] sharp, int offset) {
        int width = geometry.chromaWidth();
        int centre = y * width;
        if (geometry.chroma().shiftX() == 0) {
            System.arraycopy(plane, centre, sharp, offset, width);
            return;
        }
        int above = Math.max(y - 1, 0) * width;
        int below = Math.min(y + 1, geometry.chromaHeight() - 1) * width;
        // The first and the last sample stay as they are. Where they have neighbours in memory, whole vectors pass over
        // them.
        int margin = above == centre || below == centre ? 1 : 0;
        SampleKernels.CHOSEN.sharpen(plane, above, centre, below, MOST_CHANGE, sharp, offset, margin, width - margin);
        sharp[offset - 1] = plane[centre];
        sharp[offset] = plane[centre];
        sharp[offset + width - 1] = plane[centre + width - 1];
        sharp[offset + width] = plane[centre + width - 1];
    }
}
