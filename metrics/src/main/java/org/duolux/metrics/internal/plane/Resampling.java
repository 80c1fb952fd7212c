package org.duolux.metrics.internal.plane;

import java.util.Arrays;

/** Changes the size of a plane. */
public final class Resampling {
    private Resampling() {}

    /** The mean of each 2x2 block. An odd last row or column is paired with itself. */
    public static Plane halve(Plane plane) {
        var half = new Plane((plane.width() + 1) / 2, (plane.height() + 1) / 2);
        float[] in = plane.samples();
        for (int y = 0; y < half.height(); y++) {
            int upper = 2 * y * plane.width();
            int lower = Math.min(2 * y + 1, plane.height() - 1) * plane.width();
            for (int x = 0; x < half.width(); x++) {
                int right = Math.min(2 * x + 1, plane.width() - 1);
                half.samples()[y * half.width() + x] =
                        ((in[upper + 2 * x] + in[upper + right]) + (in[lower + 2 * x] + in[lower + right])) / 4;
            }
        }
        return half;
    }

    /** Linear interpolation, with the kernel widened when shrinking so that fine detail does not alias. */
    public static Plane resize(Plane plane, int width, int height) {
        return resizeRowsAndTranspose(resizeRowsAndTranspose(plane, width), height);
    }

    private static Plane resizeRowsAndTranspose(Plane plane, int length) {
        var result = new Plane(plane.height(), length);
        double step = (double) plane.width() / length;
        double radius = Math.max(step, 1);
        for (int x = 0; x < length; x++) {
            double centre = (x + 0.5) * step - 0.5;
            int first = Math.max((int) Math.ceil(centre - radius), 0);
            int last = Math.min((int) Math.floor(centre + radius), plane.width() - 1);
            double[] weights = new double[last - first + 1];
            Arrays.setAll(weights, tap -> radius - Math.abs(first + tap - centre));
            double total = Arrays.stream(weights).sum();
            for (int y = 0; y < plane.height(); y++) {
                double sum = 0;
                for (int tap = 0; tap < weights.length; tap++) {
                    sum += weights[tap] * plane.samples()[y * plane.width() + first + tap];
                }
                result.samples()[x * plane.height() + y] = (float) (sum / total);
            }
        }
        return result;
    }
}
