package org.duolux.encoder.internal.base;

import java.util.Arrays;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.PredictionKernels;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaUpsampler;
import org.duolux.format.internal.support.frame.ColourKernels;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.SignalFormat;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.video.VideoProperties;

/** Brings a grade's pictures to the base's format: its depth, 4:2:0, limited range, BT.709 and even sides. */
final class GradeConverter {
    private static final int WORKING_BITS = 15;
    private static final RowBuffers ROWS = new RowBuffers();

    private final Geometry geometry;
    private final Workers workers;
    private final boolean sameSignal;

    /** From the grade's samples to the base's at 12 bits: three rows of three factors and an offset. */
    private final float[] map = new float[12];

    GradeConverter(VideoProperties grade, Geometry geometry, Workers workers) throws InvalidMediaException {
        YCbCrMatrix matrix = grade.tags().knownMatrix(grade.name(), YCbCrMatrix.BT709);
        this.geometry = geometry;
        this.workers = workers;
        this.sameSignal = matrix == YCbCrMatrix.BT709
                && !grade.tags().fullRange()
                && grade.geometry().chroma().equals(geometry.chroma());
        float[] toRgb = new SignalFormat(matrix, grade.tags().fullRange(), Transfer.BT709, Primaries.BT709, 1)
                .samplesToRgb(grade.bitDepth(), WORKING_BITS, 1);
        Matrix3 toBase = Matrix3.diagonal(219 << 4, 224 << 4, 224 << 4).times(YCbCrMatrix.BT709.fromRgb());
        for (int column = 0; column < 4; column++) {
            double[] mixed = toBase.apply(toRgb[column], toRgb[4 + column], toRgb[8 + column]);
            for (int row = 0; row < 3; row++) {
                map[4 * row + column] = (float) mixed[row]
                        + (column < 3 ? 0 : row == 0 ? PredictionKernels.BLACK : CrossChannelPredictor.NEUTRAL);
            }
        }
    }

    void convert(YuvPicture grade, YuvPicture base) {
        workers.forEachStrip(geometry.height(), (top, bottom) -> {
            if (sameSignal) {
                copy(grade, base, top, bottom);
            } else {
                resample(grade, base, top, bottom);
            }
        });
    }

    /** A grade of no more bits than the base keeps its samples exactly. */
    private void copy(YuvPicture grade, YuvPicture base, int top, int bottom) {
        short[] row = ROWS.shorts(0, geometry.width());
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            int width = geometry.width(plane);
            int last = grade.geometry().width(plane) - 1;

            for (int y = geometry.row(plane, top); y < geometry.row(plane, bottom); y++) {
                grade.readRow(plane, Math.min(y, grade.geometry().height(plane) - 1), Planes.BITS, row, 0);
                Arrays.fill(row, last, width, row[last]);
                for (int x = 0; x < width; x++) {
                    store(base, plane, y * width + x, row[x], 0);
                }
            }
        }
    }

    /** Goes through 4:4:4, and leaves chroma sited on the left. */
    private void resample(YuvPicture grade, YuvPicture base, int top, int bottom) {
        int width = geometry.width();
        int[][] upper = {ROWS.ints(0, width), ROWS.ints(1, width), ROWS.ints(2, width)};
        int[][] lower = {ROWS.ints(3, width), ROWS.ints(4, width), ROWS.ints(5, width)};
        for (int y = top; y < bottom; y += 2) {
            mixRow(grade, y, upper);
            mixRow(grade, y + 1, lower);
            for (int x = 0; x < width; x++) {
                store(base, 0, y * width + x, upper[0][x], 0);
                store(base, 0, (y + 1) * width + x, lower[0][x], 0);
            }
            for (int plane = 1; plane < Geometry.PLANES; plane++) {
                for (int x = 0; x < width; x += 2) {
                    int sum = around(upper[plane], x) + around(lower[plane], x);
                    store(base, plane, (y / 2 * width + x) / 2, sum, 3);
                }
            }
        }
    }

    private void mixRow(YuvPicture grade, int y, int[][] out) {
        int width = grade.geometry().width();
        int row = Math.min(y, grade.geometry().height() - 1);
        short[][] in = {ROWS.shorts(0, width + 1), ROWS.shorts(1, width + 1), ROWS.shorts(2, width + 1)};
        grade.readRow(0, row, WORKING_BITS, in[0], 0);
        ChromaUpsampler.row(grade, 1, row, WORKING_BITS, in[1]);
        ChromaUpsampler.row(grade, 2, row, WORKING_BITS, in[2]);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            ColourKernels.CHOSEN.mixToSteps(in[0], in[1], in[2], map, 4 * plane, Planes.MAX_CODE, out[plane], 0, width);
            Arrays.fill(out[plane], width, geometry.width(), out[plane][width - 1]);
        }
    }

    private static int around(int[] row, int x) {
        return row[Math.max(x - 1, 0)] + 2 * row[x] + row[x + 1];
    }

    /** Rounds a value that has some bits more than 12. */
    private static void store(YuvPicture base, int plane, int index, int value, int extraBits) {
        int shift = Planes.BITS + extraBits - base.bitDepth();
        base.setSample(plane, index, Math.min((value + (1 << (shift - 1))) >> shift, (1 << base.bitDepth()) - 1));
    }
}
