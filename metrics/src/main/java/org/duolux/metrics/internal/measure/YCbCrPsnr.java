package org.duolux.metrics.internal.measure;

import java.util.stream.IntStream;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.StripSum;
import org.duolux.metrics.internal.plane.YCbCrPlanes;

/** The PSNR of each plane of a video signal, plain or with the weights of JVET's HDR test conditions. */
public record YCbCrPsnr(double lumaDecibels, double cbDecibels, double crDecibels) {
    /** 255 shifted to 10 bits, as in JVET's reference software. */
    public static final double PEAK_CODE = 1020;

    private static final double[] WEIGHTS =
            IntStream.range(0, 1 << 10).mapToDouble(YCbCrPsnr::weight).toArray();

    public static YCbCrPsnr of(YCbCrPlanes reference, YCbCrPlanes test) {
        return ofErrors(
                reference.luma().meanSquaredDifference(test.luma()),
                reference.cb().meanSquaredDifference(test.cb()),
                reference.cr().meanSquaredDifference(test.cr()));
    }

    /** wPSNR, for PQ. Each error is weighted by the reference's luma; a chroma sample takes that of its top left. */
    public static YCbCrPsnr weighted(YCbCrPlanes reference, YCbCrPlanes test, Workers workers) {
        return ofErrors(
                weightedError(reference.luma(), test.luma(), reference.luma(), workers),
                weightedError(reference.cb(), test.cb(), reference.luma(), workers),
                weightedError(reference.cr(), test.cr(), reference.luma(), workers));
    }

    private static YCbCrPsnr ofErrors(double luma, double cb, double cr) {
        double peak = PEAK_CODE * PEAK_CODE;
        return new YCbCrPsnr(Decibels.of(peak, luma), Decibels.of(peak, cb), Decibels.of(peak, cr));
    }

    /** From a half in the shadows to 4 in the highlights: it undoes the offset that the HDR anchors give their QP. */
    private static double weight(int lumaCode) {
        double qpOffset = Math.min(Math.max(0.015 * lumaCode - 7.5, -3), 6);
        return Math.pow(2, qpOffset / 3);
    }

    private static double weightedError(Plane reference, Plane test, Plane luma, Workers workers) {
        reference.requireSameSize(test);
        int width = reference.width();
        int shiftX = width < luma.width() ? 1 : 0;
        int shiftY = reference.height() < luma.height() ? 1 : 0;
        double total = StripSum.over(reference.height(), workers, (top, bottom) -> {
            double sum = 0;
            for (int y = top; y < bottom; y++) {
                for (int x = 0; x < width; x++) {
                    int code = (int) (luma.samples()[(y << shiftY) * luma.width() + (x << shiftX)] + 0.5f);
                    double error = reference.samples()[y * width + x] - test.samples()[y * width + x];
                    sum += WEIGHTS[Math.min(code, WEIGHTS.length - 1)] * error * error;
                }
            }
            return sum;
        });
        return total / reference.samples().length;
    }
}
