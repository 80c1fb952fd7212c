package org.duolux.encoder.internal.motion;

import java.util.Arrays;

/**
 * A plane to predict from at quarter-sample positions. Half samples come from H.264's six-tap filter and quarter
 * samples lie between them, so a prediction is much as sharp as the codec's own.
 */
final class ReferencePlane {
    /** The margin of repeated edge samples, which is also how far outside the picture a block may lie. */
    static final int MARGIN = 32;

    private final int width;
    private final int height;
    private final int stride;

    /** Whole samples, then half a sample right, half down, and both. */
    private final short[][] phases = new short[4][];

    ReferencePlane(int width, int height) {
        this.width = width;
        this.height = height;
        this.stride = width + 2 * MARGIN;
        Arrays.setAll(phases, phase -> new short[stride * (height + 2 * MARGIN)]);
    }

    void set(short[] samples) {
        short[] whole = phases[0];
        for (int y = -MARGIN; y < height + MARGIN; y++) {
            int from = Math.min(Math.max(y, 0), height - 1) * width;
            int to = (y + MARGIN) * stride;
            Arrays.fill(whole, to, to + MARGIN, samples[from]);
            System.arraycopy(samples, from, whole, to + MARGIN, width);
            Arrays.fill(whole, to + MARGIN + width, to + stride, samples[from + width - 1]);
        }
        halve(whole, 1, phases[1]);
        halve(whole, stride, phases[2]);
        halve(phases[1], stride, phases[3]);
    }

    /** Fills {@code out} with the square of {@code side} samples whose corner is at (x, y), in quarters of a sample. */
    void predict(int quartersX, int quartersY, int side, short[] out) {
        int x = Math.min(Math.max(quartersX, 4 * (3 - MARGIN)), 4 * (width + MARGIN - side - 4));
        int y = Math.min(Math.max(quartersY, 4 * (3 - MARGIN)), 4 * (height + MARGIN - side - 4));
        short[] first = phase(x >> 1, y >> 1);
        short[] second = phase((x + 1) >> 1, (y + 1) >> 1);
        int firstAt = offset(x >> 1, y >> 1);
        int secondAt = offset((x + 1) >> 1, (y + 1) >> 1);
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                out[row * side + column] = (short)
                        ((first[firstAt + row * stride + column] + second[secondAt + row * stride + column] + 1) >> 1);
            }
        }
    }

    private short[] phase(int halvesX, int halvesY) {
        return phases[(halvesX & 1) + 2 * (halvesY & 1)];
    }

    private int offset(int halvesX, int halvesY) {
        return ((halvesY >> 1) + MARGIN) * stride + (halvesX >> 1) + MARGIN;
    }

    private static void halve(short[] in, int step, short[] out) {
        for (int i = 2 * step; i < in.length - 3 * step; i++) {
            int sum = 20 * (in[i] + in[i + step])
                    - 5 * (in[i - step] + in[i + 2 * step])
                    + in[i - 2 * step]
                    + in[i + 3 * step];
            out[i] = (short) ((sum + 16) >> 5);
        }
    }
}
