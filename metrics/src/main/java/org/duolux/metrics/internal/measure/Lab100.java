package org.duolux.metrics.internal.measure;

import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.StripSum;

/**
 * DE100 and PSNR-L100 of JVET's HDR test conditions: mean errors in CIELAB with a white of 100 cd/m², given as 10·log10
 * (10000/error). The errors are not squared.
 */
public final class Lab100 {
    private static final double WHITE_NITS = 100;
    private static final double PEAK = 10_000;

    /** X, Y and Z of D65. */
    private static final Matrix3 OVER_WHITE =
            Matrix3.diagonal(1 / 0.95047, 1, 1 / 1.08883).scaled(1 / WHITE_NITS);

    private static final double LINEAR_BELOW = 216.0 / 24389;
    private static final double LINEAR_SLOPE = 841.0 / 108;
    private static final double LIGHTNESS_SCALE = 116;
    private static final double LIGHTNESS_OFFSET = 16;

    private Lab100() {}

    /** DE100 in dB, from the mean CIEDE2000 difference of two pictures of one size. */
    public static double colourDecibels(LinearPicture reference, LinearPicture test, Workers workers) {
        double total = StripSum.over(reference.height(), workers, (top, bottom) -> {
            var a = new Rows(reference);
            var b = new Rows(test);
            double sum = 0;
            for (int y = top; y < bottom; y++) {
                a.read(y);
                b.read(y);
                for (int x = 0; x < reference.width(); x++) {
                    sum += Ciede2000.between(a.at(x), b.at(x));
                }
            }
            return sum;
        });
        return Decibels.of(PEAK, total / reference.width() / reference.height());
    }

    /** PSNR-L100 in dB, from the mean absolute difference in L*. */
    public static double lightnessDecibels(Plane referenceNits, Plane testNits, Workers workers) {
        referenceNits.requireSameSize(testNits);
        int width = referenceNits.width();
        double total = StripSum.over(referenceNits.height(), workers, (top, bottom) -> {
            double sum = 0;
            for (int i = top * width; i < bottom * width; i++) {
                sum += Math.abs(compressed(referenceNits.samples()[i] / WHITE_NITS)
                        - compressed(testNits.samples()[i] / WHITE_NITS));
            }
            return sum;
        });
        return Decibels.of(PEAK, LIGHTNESS_SCALE * total / referenceNits.samples().length);
    }

    private static double compressed(double ofWhite) {
        return ofWhite > LINEAR_BELOW
                ? Math.cbrt(ofWhite)
                : LINEAR_SLOPE * ofWhite + LIGHTNESS_OFFSET / LIGHTNESS_SCALE;
    }

    /** One row of a picture in CIELAB. */
    private static final class Rows {
        private final LinearPicture.RowReader rows;
        private final float[] toXyz;
        private final float[][] rgb;

        Rows(LinearPicture picture) {
            rows = picture.rows();
            toXyz = OVER_WHITE.times(Matrix3.rgbToXyz(picture.primaries())).toFloats();
            rgb = new float[3][picture.width()];
        }

        void read(int y) {
            rows.read(y, rgb[0], rgb[1], rgb[2]);
        }

        Ciede2000.Lab at(int x) {
            double fx = component(0, x);
            double fy = component(3, x);
            double fz = component(6, x);
            return new Ciede2000.Lab(LIGHTNESS_SCALE * fy - LIGHTNESS_OFFSET, 500 * (fx - fy), 200 * (fy - fz));
        }

        /** Negative light and NaN count as black, as they do in {@link Plane#luminanceOf}. */
        private double component(int row, int x) {
            double value = toXyz[row] * rgb[0][x] + toXyz[row + 1] * rgb[1][x] + toXyz[row + 2] * rgb[2][x];
            return compressed(value > 0 ? Math.min(value, Plane.MAX_NITS / WHITE_NITS) : 0);
        }
    }
}
