package org.duolux.viewer.internal;

import java.util.stream.IntStream;
import org.duolux.format.LinearPicture;

/**
 * Glare: the light above white that the eye would scatter, falling with the square of the distance (Ward Larson et al.
 * 1997). It is worked out on a coarse grid, so that playback keeps up.
 */
final class Veil {
    private static final float SCATTERED_SHARE = 0.087f;
    private static final int CELLS_ALONG = 64;
    private static final int CHANNELS = 3;

    private final float whiteNits;
    private final int cellPixels;
    private final int columns;
    private final int rows;
    private final float[][] cells;

    /** @param light in BT.709 */
    Veil(LinearPicture light, float whiteNits) {
        this.whiteNits = whiteNits;
        cellPixels = (Math.max(light.width(), light.height()) + CELLS_ALONG - 1) / CELLS_ALONG;
        columns = (light.width() + cellPixels - 1) / cellPixels;
        rows = (light.height() + cellPixels - 1) / cellPixels;
        cells = new float[CHANNELS][columns * rows];
        float[][] sources = new float[CHANNELS][columns * rows];
        IntStream.range(0, rows).parallel().forEach(row -> gather(light, row, sources));
        float[] falloff = new float[columns * rows];
        for (int i = 0; i < falloff.length; i++) {
            int across = i % columns;
            int down = i / columns;
            falloff[i] = 1f / (across * across + down * down + 1);
        }
        IntStream.range(0, falloff.length).parallel().forEach(cell -> scatterInto(cell, sources, falloff));
    }

    /** Moves the scattered light within one row. */
    void addTo(int y, float[]... rgb) {
        float down = place(y, rows);
        int upper = ((int) down) * columns;
        int lower = Math.min((int) down + 1, rows - 1) * columns;
        float[][] line = new float[CHANNELS][columns + 1];
        for (int c = 0; c < CHANNELS; c++) {
            for (int i = 0; i < columns; i++) {
                line[c][i] = cells[c][upper + i] + (down - (int) down) * (cells[c][lower + i] - cells[c][upper + i]);
            }
        }
        for (int x = 0; x < rgb[0].length; x++) {
            float kept = 1 - SCATTERED_SHARE * shareAboveWhite(rgb, x);
            float across = place(x, columns);
            int left = (int) across;
            for (int c = 0; c < CHANNELS; c++) {
                rgb[c][x] = kept * rgb[c][x] + line[c][left] + (across - left) * (line[c][left + 1] - line[c][left]);
            }
        }
    }

    private float place(int pixel, int count) {
        return Math.min(Math.max((pixel + 0.5f) / cellPixels - 0.5f, 0), count - 1);
    }

    private float shareAboveWhite(float[][] rgb, int x) {
        float nits = Renderer.luminance(rgb[0][x], rgb[1][x], rgb[2][x]);
        return nits > whiteNits ? 1 - whiteNits / nits : 0;
    }

    /** Sets a row of cells to their mean light above white. */
    private void gather(LinearPicture light, int row, float[][] sources) {
        LinearPicture.RowReader reader = light.rows();
        float[][] rgb = new float[CHANNELS][light.width()];
        int lines = Math.min(cellPixels, light.height() - row * cellPixels);
        for (int line = 0; line < lines; line++) {
            reader.read(row * cellPixels + line, rgb[0], rgb[1], rgb[2]);
            for (int x = 0; x < light.width(); x++) {
                float share = shareAboveWhite(rgb, x);
                for (int c = 0; c < CHANNELS && share > 0; c++) {
                    int column = x / cellPixels;
                    int area = lines * Math.min(cellPixels, light.width() - column * cellPixels);
                    sources[c][row * columns + column] += share * rgb[c][x] / area;
                }
            }
        }
    }

    private void scatterInto(int cell, float[][] sources, float[] falloff) {
        int ownColumn = cell % columns;
        float red = 0;
        float green = 0;
        float blue = 0;
        float total = 0;
        for (int row = 0, i = 0; row < rows; row++) {
            int start = Math.abs(row - cell / columns) * columns;
            for (int column = 0; column < columns; column++, i++) {
                float weight = falloff[start + Math.abs(column - ownColumn)];
                red += weight * sources[0][i];
                green += weight * sources[1][i];
                blue += weight * sources[2][i];
                total += weight;
            }
        }
        cells[0][cell] = SCATTERED_SHARE * red / total;
        cells[1][cell] = SCATTERED_SHARE * green / total;
        cells[2][cell] = SCATTERED_SHARE * blue / total;
    }
}
