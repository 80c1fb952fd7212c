package org.duolux.metrics.internal.plane;

import java.util.List;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.YuvPicture;

/** A video signal in 10-bit codes, which need not be whole numbers. */
public record YCbCrPlanes(Plane luma, Plane cb, Plane cr) {
    private static final int BITS = 10;
    private static final Matrix3 SPANS = Matrix3.diagonal(876, 896, 896);
    private static final float[] ZEROS = {64, 512, 512};

    /** Within a thousandth of a code of black. */
    private static final double DARKEST_NITS = 1e-12;

    /** Light in cd/m² to the PQ signal. */
    public static final TabulatedCurve PQ = new TabulatedCurve(Pq::encode, DARKEST_NITS, Pq.PEAK_NITS);

    private static final TabulatedCurve SDR_CODES = new TabulatedCurve(code -> code / 255, 1e-4, 255);

    /** A video's own samples. */
    public static YCbCrPlanes ofSamples(YuvPicture picture, Workers workers) {
        return new YCbCrPlanes(plane(picture, 0, workers), plane(picture, 1, workers), plane(picture, 2, workers));
    }

    /** Light as limited-range BT.2020 PQ in 4:2:0. */
    public static YCbCrPlanes ofLight(LinearPicture picture, Workers workers) {
        return coded(picture, Primaries.BT2020, PQ, YCbCrMatrix.BT2020, workers);
    }

    /** R'G'B' codes from 0 to 255 as limited-range BT.709 in 4:2:0. */
    public static YCbCrPlanes ofSdrCodes(LinearPicture picture, Workers workers) {
        return coded(picture, picture.primaries(), SDR_CODES, YCbCrMatrix.BT709, workers);
    }

    private static Plane plane(YuvPicture picture, int index, Workers workers) {
        var plane =
                new Plane(picture.geometry().width(index), picture.geometry().height(index));
        float scale = Math.scalb(1f, BITS - picture.bitDepth());
        workers.forEachStrip(plane.height(), (top, bottom) -> {
            for (int i = top * plane.width(); i < bottom * plane.width(); i++) {
                plane.samples()[i] = scale * picture.sample(index, i);
            }
        });
        return plane;
    }

    private static YCbCrPlanes coded(
            LinearPicture picture, Primaries primaries, TabulatedCurve curve, YCbCrMatrix matrix, Workers workers) {
        int width = picture.width();
        int height = picture.height();
        float[] m = Matrix3.between(picture.primaries(), primaries).toFloats();
        float[] k = SPANS.times(matrix.fromRgb()).toFloats();
        List<Plane> planes = List.of(new Plane(width, height), new Plane(width, height), new Plane(width, height));
        workers.forEachStrip(height, (top, bottom) -> {
            LinearPicture.RowReader rows = picture.rows();
            float[][] rgb = new float[3][width];
            float[][] signal = new float[3][width];
            for (int y = top; y < bottom; y++) {
                rows.read(y, rgb[0], rgb[1], rgb[2]);
                for (int c = 0; c < 3; c++) {
                    for (int x = 0; x < width; x++) {
                        signal[c][x] = curve.at(mix(m, c, rgb, x));
                    }
                }
                for (int c = 0; c < 3; c++) {
                    float[] out = planes.get(c).samples();
                    for (int x = 0; x < width; x++) {
                        out[y * width + x] = ZEROS[c] + mix(k, c, signal, x);
                    }
                }
            }
        });
        return new YCbCrPlanes(planes.get(0), Resampling.halve(planes.get(1)), Resampling.halve(planes.get(2)));
    }

    private static float mix(float[] matrix, int row, float[][] channels, int x) {
        return matrix[3 * row] * channels[0][x]
                + matrix[3 * row + 1] * channels[1][x]
                + matrix[3 * row + 2] * channels[2][x];
    }
}
