package org.duolux.media.internal.output;

import java.util.Arrays;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.support.Workers;

/**
 * The light levels of CTA-861.3, from the largest channel of each pixel, clipped to PQ's range.
 *
 * @param maxNits MaxCLL: the brightest pixel
 * @param maxFrameMeanNits MaxFALL: the mean of the brightest frame
 */
record ContentLight(double maxNits, double maxFrameMeanNits) {
    static final ContentLight NONE = new ContentLight(0, 0);

    static ContentLight of(LinearPicture picture, Workers workers) {
        int width = picture.width();
        double[] rowPeaks = new double[picture.height()];
        double[] rowMeans = new double[picture.height()];
        workers.forEachStrip(picture.height(), (top, bottom) -> {
            LinearPicture.RowReader rows = picture.rows();
            float[][] rgb = new float[3][width];
            for (int y = top; y < bottom; y++) {
                rows.read(y, rgb[0], rgb[1], rgb[2]);
                float peak = 0;
                double sum = 0;
                for (int x = 0; x < width; x++) {
                    float largest = Math.max(Math.max(rgb[0][x], rgb[1][x]), Math.max(rgb[2][x], 0));
                    peak = Math.max(peak, largest);
                    sum += Math.min(largest, (float) Pq.PEAK_NITS);
                }
                rowPeaks[y] = Math.min(peak, Pq.PEAK_NITS);
                rowMeans[y] = sum / width;
            }
        });
        return new ContentLight(
                Arrays.stream(rowPeaks).max().orElseThrow(),
                Arrays.stream(rowMeans).average().orElseThrow());
    }

    /** The levels of these frames and those together. */
    ContentLight and(ContentLight other) {
        return new ContentLight(Math.max(maxNits, other.maxNits), Math.max(maxFrameMeanNits, other.maxFrameMeanNits));
    }
}
