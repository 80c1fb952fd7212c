package org.duolux.bench.internal.codec;

import java.util.Arrays;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.frame.ChromaLayout;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.metrics.internal.plane.TabulatedCurve;

/**
 * Linear light to HDR10 samples in the conventional way: BT.2020, PQ, 10-bit limited-range Y'CbCr, and chroma averaged
 * over 2x2. A side of odd length is made even by repeating its last pixel.
 */
final class Hdr10Signal {
    static final int BITS = 10;

    private static final int BLACK_CODE = 64;
    private static final int LUMA_SPAN = 876;
    private static final int NEUTRAL_CODE = 512;
    private static final int CHROMA_SPAN = 896;
    private static final float[] TO_YCBCR = YCbCrMatrix.BT2020.fromRgb().toFloats();
    private static final TabulatedCurve PQ = new TabulatedCurve(Pq::encode, 1e-9, Pq.PEAK_NITS);

    private final YuvPicture samples;
    private final Workers workers;

    Hdr10Signal(int width, int height, Workers workers) {
        this.samples = new YuvPicture(new Geometry(width + width % 2, height + height % 2, ChromaLayout.CENTRE), BITS);
        this.workers = workers;
    }

    Geometry geometry() {
        return samples.geometry();
    }

    /** The result is valid until the next call. */
    YuvPicture encode(LinearPicture picture) {
        float[] toBt2020 =
                Matrix3.between(picture.primaries(), Primaries.BT2020).toFloats();
        int width = geometry().width();
        workers.forEachStrip(geometry().height(), (top, bottom) -> {
            LinearPicture.RowReader rows = picture.rows();
            float[][] rgb = new float[3][picture.width()];
            float[][] chromaSums = new float[2][width / 2];
            for (int y = top; y < bottom; y++) {
                rows.read(Math.min(y, picture.height() - 1), rgb[0], rgb[1], rgb[2]);
                for (int x = 0; x < width; x++) {
                    int at = Math.min(x, picture.width() - 1);
                    float red = PQ.at(mix(toBt2020, 0, rgb[0][at], rgb[1][at], rgb[2][at]));
                    float green = PQ.at(mix(toBt2020, 1, rgb[0][at], rgb[1][at], rgb[2][at]));
                    float blue = PQ.at(mix(toBt2020, 2, rgb[0][at], rgb[1][at], rgb[2][at]));
                    samples.setSample(
                            0, y * width + x, Math.round(BLACK_CODE + LUMA_SPAN * mix(TO_YCBCR, 0, red, green, blue)));
                    chromaSums[0][x / 2] += mix(TO_YCBCR, 1, red, green, blue);
                    chromaSums[1][x / 2] += mix(TO_YCBCR, 2, red, green, blue);
                }
                if (y % 2 == 1) {
                    storeAndClear(chromaSums[0], 1, y / 2);
                    storeAndClear(chromaSums[1], 2, y / 2);
                }
            }
        });
        return samples;
    }

    private void storeAndClear(float[] sumsOfFour, int plane, int row) {
        for (int x = 0; x < sumsOfFour.length; x++) {
            samples.setSample(
                    plane, row * sumsOfFour.length + x, Math.round(NEUTRAL_CODE + CHROMA_SPAN * sumsOfFour[x] / 4));
        }
        Arrays.fill(sumsOfFour, 0);
    }

    private static float mix(float[] matrix, int row, float a, float b, float c) {
        return matrix[3 * row] * a + matrix[3 * row + 1] * b + matrix[3 * row + 2] * c;
    }
}
