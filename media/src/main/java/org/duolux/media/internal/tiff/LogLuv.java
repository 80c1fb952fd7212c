package org.duolux.media.internal.tiff;

import java.util.Arrays;
import org.duolux.media.internal.image.still.Raster;

/** The pixels of Ward Larson 1998, "LogLuv encoding for full-gamut, high-dynamic range images". */
final class LogLuv {
    static final int LUMINANCE_BITS = 16;
    static final int COMPACT_BITS = 24;
    static final int FULL_BITS = 32;

    private static final double UV_SCALE = 410;
    private static final int CELL_BITS = 14;
    private static final double CELL_SIZE = 0.0035;
    private static final double FIRST_ROW_V = 0.01694;

    /** The 24-bit form numbers the cells of a grid over the visible u'v' plane. Each row has this many. */
    private static final int[] ROW_CELLS = {
        4, 6, 7, 9, 10, 12, 14, 15, 17, 18, 21, 22, 23, 26, 27, 29, 31, 32, 34, 36, 36, 38, 40, 42, 44, 44, 46, 46, 49,
        52, 52, 52, 55, 55, 58, 58, 62, 62, 62, 65, 65, 65, 69, 69, 73, 73, 73, 77, 77, 77, 77, 82, 82, 82, 86, 86, 86,
        86, 91, 91, 91, 95, 95, 95, 95, 100, 100, 100, 100, 105, 105, 105, 105, 110, 110, 110, 110, 115, 115, 115, 115,
        119, 119, 119, 119, 124, 124, 124, 124, 129, 129, 129, 129, 129, 134, 134, 134, 134, 138, 138, 138, 138, 142,
        142, 142, 142, 146, 146, 146, 146, 150, 150, 150, 154, 154, 154, 154, 158, 158, 158, 161, 161, 161, 161, 165,
        165, 165, 168, 168, 168, 170, 170, 170, 173, 173, 175, 175, 175, 177, 177, 177, 170, 164, 157, 150, 143, 136,
        129, 123, 115, 109, 103, 97, 89, 82, 76, 69, 62, 55, 47, 40, 31, 21
    };

    /** The u' at which each row starts, in millionths. */
    private static final int[] ROW_START_MICRO_U = {
        247663, 243779, 241684, 237874, 235906, 232153, 228352, 226259, 222371, 220410, 214710, 212714, 210721, 204976,
        202986, 199245, 195525, 193560, 189878, 186216, 186216, 182592, 179003, 175466, 172001, 172001, 168612, 168612,
        163575, 158642, 158642, 158642, 153815, 153815, 149097, 149097, 142746, 142746, 142746, 138270, 138270, 138270,
        132166, 132166, 126204, 126204, 126204, 120381, 120381, 120381, 120381, 112962, 112962, 112962, 107450, 107450,
        107450, 107450, 100343, 100343, 100343, 95126, 95126, 95126, 95126, 88276, 88276, 88276, 88276, 81523, 81523,
        81523, 81523, 74861, 74861, 74861, 74861, 68290, 68290, 68290, 68290, 63573, 63573, 63573, 63573, 57219, 57219,
        57219, 57219, 50985, 50985, 50985, 50985, 50985, 44859, 44859, 44859, 44859, 40571, 40571, 40571, 40571, 36339,
        36339, 36339, 36339, 32139, 32139, 32139, 32139, 27947, 27947, 27947, 23739, 23739, 23739, 23739, 19504, 19504,
        19504, 16976, 16976, 16976, 16976, 12639, 12639, 12639, 9991, 9991, 9991, 9016, 9016, 9016, 6217, 6217, 5097,
        5097, 5097, 3909, 3909, 2340, 2389, 1068, 1653, 717, 1614, 270, 484, 1103, 1242, 1188, 1011, 709, 301, 2416,
        3251, 3246, 4141, 5963, 8839, 10490, 16994, 23659
    };

    private static final double[] CELL_U = new double[1 << CELL_BITS];
    private static final double[] CELL_V = new double[1 << CELL_BITS];

    static {
        // The numbers beyond the grid stand for equal-energy white.
        Arrays.fill(CELL_U, 4.0 / 19);
        Arrays.fill(CELL_V, 9.0 / 19);
        for (int row = 0, cell = 0; row < ROW_CELLS.length; row++) {
            for (int column = 0; column < ROW_CELLS[row]; column++, cell++) {
                CELL_U[cell] = ROW_START_MICRO_U[row] / 1e6 + (column + 0.5) * CELL_SIZE;
                CELL_V[cell] = FIRST_ROW_V + (row + 0.5) * CELL_SIZE;
            }
        }
    }

    private LogLuv() {}

    /** Writes pixel {@code index} of a row: Y for the 16-bit form, and X, Y and Z for the others. */
    static void decode(int pixel, int bits, float[] row, int index) {
        switch (bits) {
            case LUMINANCE_BITS -> row[index] = (float) signedLuminance(pixel);
            case COMPACT_BITS -> {
                int cell = pixel & ((1 << CELL_BITS) - 1);
                putXyz(luminance(pixel >> CELL_BITS, 64, -12), CELL_U[cell], CELL_V[cell], row, index);
            }
            default -> {
                double u = ((pixel >> Byte.SIZE & 0xff) + 0.5) / UV_SCALE;
                double v = ((pixel & 0xff) + 0.5) / UV_SCALE;
                putXyz(signedLuminance(pixel >> Short.SIZE), u, v, row, index);
            }
        }
    }

    private static double signedLuminance(int word) {
        double magnitude = luminance(word & Short.MAX_VALUE, 256, -64);
        return (short) word < 0 ? -magnitude : magnitude;
    }

    private static double luminance(int code, int stepsPerStop, int lowestStop) {
        return code == 0 ? 0 : Math.pow(2, (code + 0.5) / stepsPerStop + lowestStop);
    }

    private static void putXyz(double luminance, double u, double v, float[] row, int index) {
        row[Raster.CHANNELS * index] = (float) (luminance * 9 * u / (4 * v));
        row[Raster.CHANNELS * index + 1] = (float) luminance;
        row[Raster.CHANNELS * index + 2] = (float) (luminance * (12 - 3 * u - 20 * v) / (4 * v));
    }
}
