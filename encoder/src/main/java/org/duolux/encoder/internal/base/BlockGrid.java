package org.duolux.encoder.internal.base;

import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.media.internal.ffmpeg.VideoEncoder;

/** The 16x16 blocks over which QP offsets and the residual are chosen. Those at the right and bottom may be smaller. */
public record BlockGrid(int width, int height) {
    public static final int SIDE = VideoEncoder.BLOCK;

    public static BlockGrid of(Geometry geometry) {
        return new BlockGrid(geometry.width(), geometry.height());
    }

    public int columns() {
        return (width + SIDE - 1) / SIDE;
    }

    public int rows() {
        return (height + SIDE - 1) / SIDE;
    }

    public int count() {
        return columns() * rows();
    }

    /** For each block, the mean of {@code table} at the codes of 16 of its pixels. */
    public float[] sampledMeans(short[] codes, float[] table) {
        return sampledMeans((x, y) -> table[codes[y * width + x]]);
    }

    /** Calls {@code run} with the range of a plane's samples in each row of each run of chosen blocks. */
    public void forEachRun(Geometry geometry, int plane, boolean[] blocks, Workers.Strip run) {
        int stride = geometry.width(plane);
        int side = geometry.row(plane, SIDE);
        int columns = columns();
        for (int row = 0; row < rows(); row++) {
            int start = 0;
            for (int column = 0; column <= columns; column++) {
                if (column == columns || !blocks[row * columns + column]) {
                    for (int y = row * side;
                            column > start && y < Math.min((row + 1) * side, geometry.height(plane));
                            y++) {
                        run.run(y * stride + start * side, y * stride + Math.min(column * side, stride));
                    }
                    start = column + 1;
                }
            }
        }
    }

    /** Gives a value for a pixel. */
    @FunctionalInterface
    interface Sampler {
        float at(int x, int y);
    }

    /** For each block, the mean of the values of 16 of its pixels. */
    float[] sampledMeans(Sampler values) {
        float[] means = new float[count()];
        int columns = columns();
        for (int y = 1; y < rows() * SIDE; y += 4) {
            int row = Math.min(y, height - 1);
            int blocks = y / SIDE * columns;
            // The columns shift from row to row, so that a thin vertical line is not always missed.
            for (int x = y / 4 % 4; x < columns * SIDE; x += 4) {
                means[blocks + x / SIDE] += values.at(Math.min(x, width - 1), row) * (1f / 16);
            }
        }
        return means;
    }
}
