package org.duolux.format.internal.frame;

import org.duolux.format.internal.kernel.Kernels;

/**
 * Upsamples u' or v' for display. Averaging at the encoder and bilinear interpolation both blur, so each chroma row is
 * sharpened first. The change is clipped: fine colour detail comes back, and a hard edge cannot ring visibly.
 */
final class SharpChroma {
    /** In codes; about 3 ΔE ITP at 100 cd/m². */
    private static final int MOST_CHANGE = 32;

    private final Geometry geometry;
    private final short[] plane;

    /** Two sharpened rows, the even one first. Reading downwards sharpens each row once. */
    private final short[] rows;

    private final int[] held = {-1, -1};

    SharpChroma(Geometry geometry, short[] plane) {
        this.geometry = geometry;
        this.plane = plane;
        this.rows = new short[geometry.chroma().shiftX() == 0 ? 0 : 2 * geometry.chromaWidth()];
    }

    /** Fills {@code out}, which needs one element more than the width, with luma row {@code y}. */
    void row(int y, short[] out) {
        if (geometry.chroma().shiftX() == 0) {
            ChromaUpsampler.row(geometry, plane, y, out);
        } else {
            ChromaUpsampler.blend(
                    geometry, rows, sharpened(y / 2), sharpened(ChromaUpsampler.farRow(geometry, y)), y, out);
        }
    }

    private int sharpened(int y) {
        int width = geometry.chromaWidth();
        int offset = y % 2 * width;
        if (held[y % 2] != y) {
            held[y % 2] = y;
            int centre = y * width;
            rows[offset] = plane[centre];
            rows[offset + width - 1] = plane[centre + width - 1];
            int above = Math.max(y - 1, 0) * width;
            int below = Math.min(y + 1, geometry.chromaHeight() - 1) * width;
            Kernels.SAMPLES.sharpen(plane, above, centre, below, MOST_CHANGE, rows, offset, 1, width - 1);
        }
        return offset;
    }
}
