package org.duolux.format.internal.support.frame;

import org.duolux.format.internal.support.RowBuffers;

/** Bilinear interpolation of a chroma plane at the luma positions, in integers. */
public final class ChromaUpsampler {
    /** Weights are in quarters, in each direction. */
    private static final int WHOLE = 4;

    private static final RowBuffers ROWS = new RowBuffers();

    private ChromaUpsampler() {}

    /** Fills {@code out}, which needs one element more than the width, with luma row {@code y} of {@code plane}. */
    public static void row(Geometry geometry, short[] plane, int y, short[] out) {
        int width = geometry.chromaWidth();
        blend(geometry, plane, (y >> geometry.chroma().shiftY()) * width, farRow(geometry, y) * width, y, out);
    }

    /** The same for a plane of a codec's picture, rescaled to {@code bits} bits. */
    public static void row(YuvPicture picture, int plane, int y, int bits, short[] out) {
        Geometry geometry = picture.geometry();
        int width = geometry.chromaWidth();
        short[] pair = ROWS.shorts(0, 2 * width);
        picture.readRow(plane, y >> geometry.chroma().shiftY(), bits, pair, 0);
        picture.readRow(plane, farRow(geometry, y), bits, pair, width);
        blend(geometry, pair, 0, width, y, out);
    }

    /** The chroma row that has the lesser share in luma row {@code y}. */
    public static int farRow(Geometry geometry, int y) {
        if (geometry.chroma().shiftY() == 0) {
            return y;
        }
        return y % 2 == 0 ? Math.max(y / 2 - 1, 0) : Math.min(y / 2 + 1, geometry.chromaHeight() - 1);
    }

    /** Interpolates luma row {@code y} from the two chroma rows that start at {@code near} and {@code far}. */
    private static void blend(Geometry geometry, short[] samples, int near, int far, int y, short[] out) {
        ChromaLayout layout = geometry.chroma();
        int width = geometry.chromaWidth();
        if (layout.shiftX() == 0) {
            System.arraycopy(samples, near, out, 0, width);
            return;
        }
        int farWeight = layout.farQuartersY(y);
        int[] column = ROWS.ints(0, width + 2);
        SampleKernels.CHOSEN.blendRows(samples, near, far, WHOLE - farWeight, farWeight, column, 0, width);
        column[0] = column[1];
        column[width + 1] = column[width];
        SampleKernels.CHOSEN.doubleRow(column, layout.farQuartersX(0), layout.farQuartersX(1), out, 0, width);
    }
}
