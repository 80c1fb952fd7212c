package org.duolux.tone.internal.shot;

import java.util.Arrays;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.colour.LumaTables;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.SampleKernels;

/** A frame's luma in brief: its extremes, a histogram and a thumbnail. */
public final class LumaStatistics {
    /** A bin is 8 codes, or about 5 % of luminance. */
    public static final int BIN_BITS = 3;

    public static final int BINS = Planes.CODES >> BIN_BITS;

    private static final int THUMBNAIL_SIDE = 8;

    /** Enough for a percentile of 0.1 % to rest on over a hundred pixels. */
    private static final int WANTED_SAMPLES = 120_000;

    private final float[] shares = new float[BINS];
    private final float[] thumbnail = new float[THUMBNAIL_SIDE * THUMBNAIL_SIDE];
    private final int min;
    private final int mean;
    private final int max;

    public LumaStatistics(Planes luv, JndLuma fit) {
        int width = luv.geometry().width();
        int height = luv.geometry().height();
        int step = Math.max(1, (int) Math.sqrt((double) width * height / WANTED_SAMPLES));
        short[] luma = luv.luma();
        float[] nits = LumaTables.nitsByCode(fit);
        int[] counts = new int[BINS];
        int[] cellCounts = new int[thumbnail.length];
        double totalNits = 0;
        for (int y = 0; y < height; y += step) {
            for (int column = 0; column < THUMBNAIL_SIDE; column++) {
                int cell = y * THUMBNAIL_SIDE / height * THUMBNAIL_SIDE + column;
                int end = y * width + (column + 1) * width / THUMBNAIL_SIDE;
                int sum = 0;
                int count = 0;
                float light = 0;
                for (int i = y * width + column * width / THUMBNAIL_SIDE; i < end; i += step) {
                    counts[luma[i] >> BIN_BITS]++;
                    light += nits[luma[i]];
                    sum += luma[i];
                    count++;
                }
                totalNits += light;
                thumbnail[cell] += sum;
                cellCounts[cell] += count;
            }
        }
        float total = Arrays.stream(cellCounts).sum();
        for (int bin = 0; bin < BINS; bin++) {
            shares[bin] = counts[bin] / total;
        }
        for (int cell = 0; cell < thumbnail.length; cell++) {
            thumbnail[cell] /= Math.max(cellCounts[cell], 1);
        }
        int extremes = SampleKernels.CHOSEN.extremes(luma, 0, luma.length);
        min = extremes & 0xFFFF;
        mean = (int) Math.round(fit.encode(totalNits / total));
        max = extremes >> 16;
    }

    /** The code in the middle of a bin. */
    public static int codeOf(int bin) {
        return (bin << BIN_BITS) + (1 << (BIN_BITS - 1));
    }

    public int min() {
        return min;
    }

    /** The code of the mean luminance, not the mean code. */
    public int mean() {
        return mean;
    }

    public int max() {
        return max;
    }

    /** The mean code. The first bin is left out, so that black bars do not count. */
    public double meanCode() {
        double sum = 0;
        for (int bin = 1; bin < BINS; bin++) {
            sum += shares[bin] * codeOf(bin);
        }
        return shares[0] < 1 ? sum / (1 - shares[0]) : 0;
    }

    /** The fraction of the pixels that lie in a bin. */
    public float share(int bin) {
        return shares[bin];
    }

    /** The bin under which a {@code fraction} of the pixels lie. */
    public int percentileBin(double fraction) {
        double below = 0;
        for (int bin = 0; bin < BINS; bin++) {
            below += shares[bin];
            if (below > fraction) {
                return bin;
            }
        }
        return max >> BIN_BITS;
    }

    /** How far, in codes, the average pixel would have to move to turn one histogram into the other. */
    public double histogramDistance(LumaStatistics other) {
        double carried = 0;
        double work = 0;
        for (int bin = 0; bin < BINS; bin++) {
            carried += shares[bin] - other.shares[bin];
            work += Math.abs(carried);
        }
        return work * (1 << BIN_BITS);
    }

    /** The mean difference, in codes, between the two thumbnails. */
    public double layoutDistance(LumaStatistics other) {
        double sum = 0;
        for (int cell = 0; cell < thumbnail.length; cell++) {
            sum += Math.abs(thumbnail[cell] - other.thumbnail[cell]);
        }
        return sum / thumbnail.length;
    }
}
