package org.duolux.format.internal.restoration;

import static org.duolux.format.internal.restoration.MotionKernels.BLOCK;
import static org.duolux.format.internal.restoration.MotionKernels.FRACTION_BITS;
import static org.duolux.format.internal.restoration.MotionKernels.TAPS;

import java.util.Arrays;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;

/**
 * Moves one picture onto another along their motion. Each block's vector serves a window of twice its size and fades
 * towards the window's edges, so no seam shows between blocks.
 */
public final class MotionCompensation {
    private static final int FRACTION_MASK = (1 << FRACTION_BITS) - 1;
    private static final RowBuffers ROWS = new RowBuffers();

    /** For whole and halved planes: the shares of the lower half of a window, the upper half, and both together. */
    private static final short[][][] SHARES = {shares(BLOCK), shares(BLOCK / 2)};

    private MotionCompensation() {}

    /** Fills {@code out} with the amounts, at 10 bits, by which the moved {@code other} exceeds {@code picture}. */
    public static void differences(MotionPicture picture, MotionPicture other, Planes out, Workers workers) {
        MotionField field = MotionField.find(picture, other, workers);
        workers.forEach(field.rows() + 1, row -> {
            for (int plane = 0; plane < Geometry.PLANES; plane++) {
                int shift = plane == 0 ? 0 : picture.geometry().chroma().shiftX();
                betweenCentres(picture.plane(plane), other.plane(plane), field, shift, row, out.plane(plane));
            }
        });
    }

    /** The rows between the centres of a row of blocks and those of the row above. */
    private static void betweenCentres(
            PaddedPlane plane, PaddedPlane other, MotionField field, int shift, int row, short[] out) {
        int side = BLOCK >> shift;
        int stride = (field.columns() + 3) * side;
        int top = row * side - side / 2;
        short[] sums = ROWS.shorts(0, stride * side);
        Arrays.fill(sums, 0, stride * side, (short) 0);
        var window = new Window(other, side, sums, stride);
        for (int column = -1; column <= field.columns(); column++) {
            boolean same = field.x(column, row - 1) == field.x(column, row)
                    && field.y(column, row - 1) == field.y(column, row);
            for (int half = same ? 1 : 0; half < 2; half++) {
                window.add(
                        ((column * side - side / 2) << FRACTION_BITS) + (field.x(column, row - 1 + half) >> shift),
                        (top << FRACTION_BITS) + (field.y(column, row - 1 + half) >> shift),
                        SHARES[shift][same ? 2 : half],
                        (column + 1) * side);
            }
        }
        for (int y = Math.max(top, 0); y < Math.min(top + side, plane.height); y++) {
            int first = (y - top) * stride + side + side / 2;
            MotionKernels.CHOSEN.differences(
                    sums, first, plane.samples, plane.index(0, y), out, y * plane.width, 0, plane.width);
        }
    }

    private static short[][] shares(int side) {
        short[][] shares = new short[3][2 * side * side];
        for (int i = 0; i < 2 * side * side; i++) {
            int x = i % (2 * side);
            int across = x < side ? rise(x, side) : 8 - rise(x - side, side);
            shares[1][i] = (short) (across * rise(i / (2 * side), side));
            shares[2][i] = (short) (across * 8);
            shares[0][i] = (short) (shares[2][i] - shares[1][i]);
        }
        return shares;
    }

    /** The eighths that the later of two blocks has, this far past the earlier one's centre. */
    private static int rise(int distance, int side) {
        return ((16 * distance + 8) / side + 1) >> 1;
    }

    /** Adds half windows, two blocks wide and one high, to a row of sums. */
    private static final class Window {
        private final PaddedPlane in;
        private final int side;
        private final short[] sums;
        private final int sumsStride;
        private final short[] across = ROWS.shorts(1, 2 * BLOCK * (BLOCK + TAPS));
        private final short[] moved = ROWS.shorts(2, 2 * BLOCK * BLOCK);

        Window(PaddedPlane in, int side, short[] sums, int sumsStride) {
            this.in = in;
            this.side = side;
            this.sums = sums;
            this.sumsStride = sumsStride;
        }

        /** Its corner is at (x, y), in eighths of a sample. */
        void add(int x, int y, short[] shares, int sumsAt) {
            MotionKernels kernels = MotionKernels.CHOSEN;
            int at = in.index(x >> FRACTION_BITS, y >> FRACTION_BITS);
            int width = 2 * side;
            if ((y & FRACTION_MASK) != 0) {
                kernels.moveAcross(
                        in.samples, at - 2 * in.stride, in.stride, x & FRACTION_MASK, across, width, side + TAPS - 1);
                kernels.moveDown(across, y & FRACTION_MASK, moved, width, side);
            } else if ((x & FRACTION_MASK) != 0) {
                kernels.moveAcross(in.samples, at, in.stride, x & FRACTION_MASK, moved, width, side);
            } else {
                kernels.addShares(in.samples, at, in.stride, shares, sums, sumsAt, sumsStride, side);
                return;
            }
            kernels.addShares(moved, 0, width, shares, sums, sumsAt, sumsStride, side);
        }
    }
}
