package org.duolux.tone.internal.expansion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.duolux.tone.internal.plane.FloatPlane;

/** Stands for a picture by point lights of equal energy, which crowd where it is bright (Debevec 2005). */
final class MedianCut {
    private final FloatPlane luminance;
    private final List<Light> lights = new ArrayList<>();

    /** A region's centroid, in pixels from the picture's corner, and its summed luminance. */
    record Light(double x, double y, double energy) {}

    private MedianCut(FloatPlane luminance) {
        this.luminance = luminance;
    }

    /** Gives 2^{@code cuts} lights, or fewer where a region is down to one pixel. */
    static List<Light> lights(FloatPlane luminance, int cuts) {
        var cut = new MedianCut(luminance);
        cut.split(0, 0, luminance.width(), luminance.height(), cuts);
        return cut.lights;
    }

    private void split(int left, int top, int width, int height, int cuts) {
        double[] columns = new double[width];
        double[] rows = new double[height];
        for (int y = 0; y < height; y++) {
            for (int x = 0, i = (top + y) * luminance.width() + left; x < width; x++, i++) {
                columns[x] += luminance.at(i);
                rows[y] += luminance.at(i);
            }
        }
        double energy = Arrays.stream(rows).sum();
        if (cuts == 0 || width * height == 1) {
            lights.add(new Light(left + moment(columns) / energy, top + moment(rows) / energy, energy));
        } else if (width >= height) {
            int first = median(columns, energy);
            split(left, top, first, height, cuts - 1);
            split(left + first, top, width - first, height, cuts - 1);
        } else {
            int first = median(rows, energy);
            split(left, top, width, first, cuts - 1);
            split(left, top + first, width, height - first, cuts - 1);
        }
    }

    /** How many of the sums come nearest to half the energy, leaving at least one on each side. */
    private static int median(double[] sums, double energy) {
        int count = 1;
        for (double taken = sums[0]; count < sums.length - 1 && taken + sums[count] / 2 < energy / 2; count++) {
            taken += sums[count];
        }
        return count;
    }

    private static double moment(double[] sums) {
        double moment = 0;
        for (int i = 0; i < sums.length; i++) {
            moment += (i + 0.5) * sums[i];
        }
        return moment;
    }
}
