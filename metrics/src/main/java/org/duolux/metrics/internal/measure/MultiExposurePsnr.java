package org.duolux.metrics.internal.measure;

import java.util.stream.IntStream;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.StripSum;
import org.duolux.metrics.internal.plane.TabulatedCurve;

/**
 * mPSNR (Munkberg et al. 2006): the PSNR over a bracket of 8-bit exposures, one stop apart. At stop c, white is 2^-c
 * cd/m². The channels are those of BT.2020, whatever the pictures' own primaries.
 *
 * @param decibels the score
 * @param firstStop the darkest exposure
 * @param lastStop the brightest exposure
 */
public record MultiExposurePsnr(double decibels, int firstStop, int lastStop) {
    private static final double GAMMA = 2.2;
    private static final int WHITE_CODE = 255;

    /** White from 1.7e10 down to 0.004 cd/m². */
    private static final int LOWEST_STOP = -34;

    private static final int HIGHEST_STOP = 8;

    /** The reference's mean must lie this far from black and from white for a stop to count (HDR Toolbox). */
    private static final double MARGIN = 0.1;

    /** Keeps the exponent and 7 bits of a float. */
    private static final int HISTOGRAM_SHIFT = 16;

    private static final TabulatedCurve GAMMA_CODED =
            new TabulatedCurve(nits -> Math.pow(nits, 1 / GAMMA), 1e-12, Plane.MAX_NITS);

    /** The score over the stops at which the reference is well exposed, or at stop 0 if there is none. */
    public static MultiExposurePsnr of(LinearPicture reference, LinearPicture test, Workers workers) {
        long[] histogram = new long[1 << (Float.SIZE - 1 - HISTOGRAM_SHIFT)];
        var rows = new GammaRows(reference);
        for (int y = 0; y < reference.height(); y++) {
            for (float sample : rows.read(y)) {
                histogram[Float.floatToRawIntBits(sample) >> HISTOGRAM_SHIFT]++;
            }
        }
        int[] stops = IntStream.rangeClosed(LOWEST_STOP, HIGHEST_STOP)
                .filter(stop -> isWellExposed(histogram, stop))
                .toArray();
        return stops.length == 0
                ? of(reference, test, 0, 0, workers)
                : of(reference, test, stops[0], stops[stops.length - 1], workers);
    }

    /** The score over the given stops, both included. */
    public static MultiExposurePsnr of(
            LinearPicture reference, LinearPicture test, int firstStop, int lastStop, Workers workers) {
        double squares = StripSum.over(reference.height(), workers, (top, bottom) -> {
            var referenceRows = new GammaRows(reference);
            var testRows = new GammaRows(test);
            long sum = 0;
            for (int y = top; y < bottom; y++) {
                float[] a = referenceRows.read(y);
                float[] b = testRows.read(y);
                for (int stop = firstStop; stop <= lastStop; stop++) {
                    float gain = gain(stop);
                    for (int i = 0; i < a.length; i++) {
                        int difference = code(gain * a[i]) - code(gain * b[i]);
                        sum += (long) difference * difference;
                    }
                }
            }
            return (double) sum;
        });
        double samples = 3.0 * reference.width() * reference.height() * (lastStop - firstStop + 1);
        return new MultiExposurePsnr(Decibels.of(WHITE_CODE * WHITE_CODE, squares / samples), firstStop, lastStop);
    }

    private static boolean isWellExposed(long[] histogram, int stop) {
        float gain = gain(stop);
        long codes = 0;
        long count = 0;
        for (int bin = 0; bin < histogram.length; bin++) {
            if (histogram[bin] > 0) {
                codes += histogram[bin] * code(gain * Float.intBitsToFloat(bin << HISTOGRAM_SHIFT));
                count += histogram[bin];
            }
        }
        double mean = (double) codes / count / WHITE_CODE;
        return mean >= MARGIN && mean <= 1 - MARGIN;
    }

    private static float gain(int stop) {
        return (float) (WHITE_CODE * Math.pow(2, stop / GAMMA));
    }

    private static int code(float exposed) {
        return Math.min((int) (exposed + 0.5f), WHITE_CODE);
    }

    /** Rows of BT.2020 samples raised to 1/γ, after which a change of exposure is a multiplication. */
    private static final class GammaRows {
        private final LinearPicture.RowReader rows;
        private final float[] toBt2020;
        private final float[][] rgb;
        private final float[] coded;

        GammaRows(LinearPicture picture) {
            rows = picture.rows();
            toBt2020 = Matrix3.between(picture.primaries(), Primaries.BT2020).toFloats();
            rgb = new float[3][picture.width()];
            coded = new float[3 * picture.width()];
        }

        float[] read(int y) {
            rows.read(y, rgb[0], rgb[1], rgb[2]);
            for (int i = 0; i < coded.length; i++) {
                int x = i / 3;
                int k = 3 * (i % 3);
                coded[i] = GAMMA_CODED.at(
                        toBt2020[k] * rgb[0][x] + toBt2020[k + 1] * rgb[1][x] + toBt2020[k + 2] * rgb[2][x]);
            }
            return coded;
        }
    }
}
