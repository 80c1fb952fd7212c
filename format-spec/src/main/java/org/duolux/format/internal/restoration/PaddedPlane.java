package org.duolux.format.internal.restoration;

import java.util.Arrays;

/** A plane inside a margin of its repeated edges, so that a block can be read wherever a vector puts it. */
final class PaddedPlane {
    /** A block further out than this holds nothing but edge samples, and so is the same as one at this distance. */
    private static final int FURTHEST = 2 * MotionKernels.BLOCK + MotionKernels.TAPS / 2;

    private static final int MARGIN = FURTHEST + MotionKernels.TAPS;

    final int width;
    final int height;
    final int stride;
    final short[] samples;

    PaddedPlane(int width, int height) {
        this.width = width;
        this.height = height;
        this.stride = width + 2 * MARGIN;
        this.samples = new short[stride * (height + 2 * MARGIN)];
    }

    /** The index of the block whose corner is at (x, y), which may lie anywhere. */
    int index(int x, int y) {
        int column = Math.min(Math.max(x, -FURTHEST), width + MotionKernels.TAPS / 2);
        int row = Math.min(Math.max(y, -FURTHEST), height + MotionKernels.TAPS / 2);
        return (row + MARGIN) * stride + column + MARGIN;
    }

    /** Fills the margin beside a row that has been written, and beyond it if it is the first or the last. */
    void pad(int y) {
        int start = index(0, y);
        Arrays.fill(samples, start - MARGIN, start, samples[start]);
        Arrays.fill(samples, start + width, start + width + MARGIN, samples[start + width - 1]);
        for (int row = 1; row <= MARGIN && y == 0; row++) {
            System.arraycopy(samples, start - MARGIN, samples, start - MARGIN - row * stride, stride);
        }
        for (int row = 1; row <= MARGIN && y == height - 1; row++) {
            System.arraycopy(samples, start - MARGIN, samples, start - MARGIN + row * stride, stride);
        }
    }
}
