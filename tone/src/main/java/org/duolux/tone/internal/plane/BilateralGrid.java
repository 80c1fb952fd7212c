package org.duolux.tone.internal.plane;

import org.duolux.format.internal.support.Workers;

/** The cross bilateral filter, computed on a grid with one cell for each σ (Chen, Paris and Durand 2007). */
public final class BilateralGrid {
    /** Finer grids would take more memory than the picture. */
    private static final double LEAST_CELL_PIXELS = 4;

    private static final double MOST_LEVELS = 256;

    /** Empty cells on each side, as far as the blur reaches. */
    private static final int MARGIN = 2;

    /** A cell holds a sum of values, and then a sum of weights. */
    private static final int LEVEL_STRIDE = 2;

    private final FloatPlane guide;
    private final float cellsPerPixel;
    private final float levelsPerUnit;
    private final float firstLevel;
    private final int columnStride;
    private final int rowStride;
    private float[] cells;

    private BilateralGrid(FloatPlane guide, double sigmaPixels, double sigmaRange) {
        float min = guide.min();
        float max = guide.max();
        this.guide = guide;
        this.cellsPerPixel = (float) (1 / Math.max(sigmaPixels, LEAST_CELL_PIXELS));
        this.levelsPerUnit = (float) (1 / Math.max(sigmaRange, (max - min) / MOST_LEVELS));
        // Levels lie at whole multiples of σ, so that they hold still while a video's darkest pixel changes.
        this.firstLevel = (float) Math.floor(min * levelsPerUnit) - MARGIN;
        this.columnStride = LEVEL_STRIDE * ((int) (max * levelsPerUnit - firstLevel) + 2 + MARGIN);
        this.rowStride = columnStride * ((int) position(guide.width()) + 2 + MARGIN);
        this.cells = new float[rowStride * ((int) position(guide.height()) + 2 + MARGIN)];
    }

    /** Blurs {@code field}, but not across the edges of {@code guide}. */
    public static FloatPlane filter(
            FloatPlane field, FloatPlane guide, double sigmaPixels, double sigmaRange, Workers workers) {
        var grid = new BilateralGrid(guide, sigmaPixels, sigmaRange);
        grid.gather(field);
        grid.blur(LEVEL_STRIDE);
        grid.blur(grid.columnStride);
        grid.blur(grid.rowStride);
        var out = new FloatPlane(field.width(), field.height());
        workers.forEachStrip(field.height(), (top, bottom) -> {
            for (int y = top; y < bottom; y++) {
                grid.slice(y, out.values());
            }
        });
        return out;
    }

    private float position(int pixel) {
        return pixel * cellsPerPixel + MARGIN;
    }

    private float level(int index) {
        return guide.at(index) * levelsPerUnit - firstLevel;
    }

    private void gather(FloatPlane field) {
        for (int y = 0, i = 0; y < guide.height(); y++) {
            int row = rowStride * (int) (position(y) + 0.5f);
            for (int x = 0; x < guide.width(); x++, i++) {
                int cell = row + columnStride * (int) (position(x) + 0.5f) + LEVEL_STRIDE * (int) (level(i) + 0.5f);
                cells[cell] += field.at(i);
                cells[cell + 1]++;
            }
        }
    }

    /** The binomial filter, whose variance is one cell. */
    private void blur(int stride) {
        float[] in = cells;
        cells = new float[in.length];
        for (int i = 2 * stride; i < in.length - 2 * stride; i++) {
            cells[i] = 6 * in[i] + 4 * (in[i - stride] + in[i + stride]) + in[i - 2 * stride] + in[i + 2 * stride];
        }
    }

    private void slice(int y, float[] out) {
        int upper = rowStride * (int) position(y);
        float down = position(y) - (int) position(y);
        float[] row = new float[rowStride];
        for (int i = 0; i < rowStride; i++) {
            row[i] = mix(cells[upper + i], cells[upper + rowStride + i], down);
        }
        for (int x = 0, i = y * guide.width(); x < guide.width(); x++, i++) {
            float column = position(x);
            float level = level(i);
            int cell = columnStride * (int) column + LEVEL_STRIDE * (int) level;
            float across = column - (int) column;
            float up = level - (int) level;
            out[i] = interpolate(row, cell, across, up) / interpolate(row, cell + 1, across, up);
        }
    }

    private float interpolate(float[] row, int cell, float across, float up) {
        int right = cell + columnStride;
        return mix(
                mix(row[cell], row[cell + LEVEL_STRIDE], up), mix(row[right], row[right + LEVEL_STRIDE], up), across);
    }

    private static float mix(float from, float to, float share) {
        return from + share * (to - from);
    }
}
