package org.duolux.metrics.internal.vdp;

import java.util.Arrays;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.StripSum;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The scatter of light in the eye, which veils whatever lies near a bright source: the optical transfer function of
 * Deeley et al. 1991, for the pupil that Moon and Spencer 1944 give for the picture's geometric mean.
 */
final class OpticalTransfer {
    /** Neighbouring columns are transformed together, so that each cache line is fetched once. */
    private static final int COLUMNS_AT_ONCE = 8;

    private final int width;
    private final int height;

    /** By the magnitudes of the horizontal and the vertical frequency, in cycles per picture. */
    private final double[][] gains;

    /** The optics of an eye adapted to {@code referenceNits}. */
    OpticalTransfer(Plane referenceNits, double pixelsPerDegree, Workers workers) {
        width = referenceNits.width();
        height = referenceNits.height();
        double pupil = pupilMillimetres(geometricMean(referenceNits, workers));
        // As in the authors' program, the lowest frequency that the picture holds passes whole.
        double lowest = modulation(pixelsPerDegree / Math.max(width, height), pupil);
        gains = new double[width / 2 + 1][height / 2 + 1];
        workers.forEach(
                gains.length,
                u -> Arrays.setAll(gains[u], v -> {
                    double fx = (double) u / width;
                    double fy = (double) v / height;
                    return Math.min(modulation(pixelsPerDegree * Math.sqrt(fx * fx + fy * fy), pupil) / lowest, 1);
                }));
    }

    static double pupilMillimetres(double adaptationNits) {
        return 4.9 - 3 * Math.tanh(0.4 * (Math.log10(adaptationNits) + 1));
    }

    static double modulation(double cyclesPerDegree, double pupilMillimetres) {
        return Math.exp(-Math.pow(cyclesPerDegree / (20.9 - 2.1 * pupilMillimetres), 1.3 - 0.07 * pupilMillimetres));
    }

    /** The gain at one of the picture's own frequencies, in cycles per pixel; neither may be negative. */
    double gain(double fx, double fy) {
        return gains[(int) (fx * width + 0.5)][(int) (fy * height + 0.5)];
    }

    /**
     * Replaces both pictures by their images on the retina. This stage alone works in doubles: it filters linear light,
     * where the rounding of a float transform of the sun would be brighter than the shadows.
     */
    void apply(Plane reference, Plane test, Workers workers) {
        double[][] pair = new double[height][2 * width];
        workers.forEachStrip(height, (top, bottom) -> {
            var fft = new DoubleFFT_1D(width);
            for (int y = top; y < bottom; y++) {
                for (int x = 0; x < width; x++) {
                    pair[y][2 * x] = reference.samples()[y * width + x];
                    pair[y][2 * x + 1] = test.samples()[y * width + x];
                }
                fft.complexForward(pair[y]);
            }
        });
        workers.forEachStrip(width, (left, right) -> filterColumns(pair, left, right));
        workers.forEachStrip(height, (top, bottom) -> {
            var fft = new DoubleFFT_1D(width);
            for (int y = top; y < bottom; y++) {
                fft.complexInverse(pair[y], true);
                for (int x = 0; x < width; x++) {
                    reference.samples()[y * width + x] = (float) pair[y][2 * x];
                    test.samples()[y * width + x] = (float) pair[y][2 * x + 1];
                }
            }
        });
    }

    private void filterColumns(double[][] pair, int left, int right) {
        var fft = new DoubleFFT_1D(height);
        double[][] columns = new double[COLUMNS_AT_ONCE][2 * height];
        for (int first = left; first < right; first += COLUMNS_AT_ONCE) {
            int count = Math.min(COLUMNS_AT_ONCE, right - first);
            for (int y = 0; y < height; y++) {
                for (int i = 0; i < 2 * count; i++) {
                    columns[i / 2][2 * y + i % 2] = pair[y][2 * first + i];
                }
            }
            for (int c = 0; c < count; c++) {
                double[] columnGains = gains[Math.min(first + c, width - first - c)];
                fft.complexForward(columns[c]);
                for (int i = 0; i < 2 * height; i++) {
                    columns[c][i] *= columnGains[Math.min(i / 2, height - i / 2)];
                }
                fft.complexInverse(columns[c], true);
            }
            for (int y = 0; y < height; y++) {
                for (int i = 0; i < 2 * count; i++) {
                    pair[y][2 * first + i] = columns[i / 2][2 * y + i % 2];
                }
            }
        }
    }

    private static double geometricMean(Plane nits, Workers workers) {
        double logs = StripSum.over(nits.height(), workers, (top, bottom) -> {
            double sum = 0;
            for (int i = top * nits.width(); i < bottom * nits.width(); i++) {
                sum += Math.log(nits.samples()[i]);
            }
            return sum;
        });
        return Math.exp(logs / nits.samples().length);
    }
}
