package org.duolux.metrics.internal.measure;

import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.Resampling;
import org.duolux.metrics.internal.plane.SlidingWindow;

/**
 * The tone-mapped image quality index (Yeganeh and Wang 2012), which scores an SDR picture against its HDR source. All
 * three figures run from 0 to 1, and higher is better.
 *
 * @param structure S: how far the same detail is visible in both pictures
 * @param naturalness N: how typical of photographs the SDR picture's brightness and contrast are
 */
public record Tmqi(double structure, double naturalness) {
    private static final double STRUCTURE_WEIGHT = 0.8012;
    private static final double STRUCTURE_EXPONENT = 0.3046;
    private static final double NATURALNESS_EXPONENT = 0.7088;

    private static final double HDR_RANGE = 0x1p32 - 1;
    private static final double[] SCALE_EXPONENTS = {0.0448, 0.2856, 0.3001, 0.2363, 0.1333};
    private static final double FINEST_CYCLES_PER_DEGREE = 16;
    private static final double C1 = 0.01;
    private static final double C2 = 10;

    private static final double TYPICAL_MEAN = 115.94;
    private static final double MEAN_DEVIATION = 27.99;
    private static final double CONTRAST_SCALE = 64.29;
    private static final double BETA_A = 4.4;
    private static final double BETA_B = 10.1;
    private static final int CONTRAST_BLOCK = 11;

    /**
     * Scores a tone mapping.
     *
     * @param hdrLuminance in any unit
     * @param sdrLuma full-range luma from 0 to 255: the BT.709 weights applied to R'G'B' code values
     */
    public static Tmqi of(Plane hdrLuminance, Plane sdrLuma, Workers workers) {
        return new Tmqi(
                structuralFidelity(hdrLuminance, sdrLuma, workers),
                statisticalNaturalness(sdrLuma.mean(), meanBlockDeviation(sdrLuma)));
    }

    /** Q, the index itself. */
    public double quality() {
        return STRUCTURE_WEIGHT * Math.pow(structure, STRUCTURE_EXPONENT)
                + (1 - STRUCTURE_WEIGHT) * Math.pow(naturalness, NATURALNESS_EXPONENT);
    }

    private static double structuralFidelity(Plane hdrLuminance, Plane sdrLuma, Workers workers) {
        double range = hdrLuminance.max() - hdrLuminance.min();
        double stretch = range > 0 ? HDR_RANGE / range : 0;
        Plane hdr = hdrLuminance;
        Plane sdr = sdrLuma;
        double fidelity = 1;
        for (int scale = 0; scale < SCALE_EXPONENTS.length; scale++) {
            double threshold = visibleDeviation(FINEST_CYCLES_PER_DEGREE / (1 << scale));
            double mean = SlidingWindow.GAUSSIAN.average(
                    hdr,
                    sdr,
                    workers,
                    (meanA, meanB, varianceA, varianceB, covariance) -> localFidelity(
                            stretch * Math.sqrt(varianceA), Math.sqrt(varianceB), stretch * covariance, threshold));
            fidelity *= Math.pow(Math.max(mean, 0), SCALE_EXPONENTS[scale]);
            hdr = Resampling.halve(hdr);
            sdr = Resampling.halve(sdr);
        }
        return fidelity;
    }

    private static double localFidelity(double hdrDeviation, double sdrDeviation, double covariance, double threshold) {
        double seenInHdr = normalDistribution(3 * (hdrDeviation / threshold - 1));
        double seenInSdr = normalDistribution(3 * (sdrDeviation / threshold - 1));
        return (2 * seenInHdr * seenInSdr + C1)
                / (seenInHdr * seenInHdr + seenInSdr * seenInSdr + C1)
                * (covariance + C2)
                / (hdrDeviation * sdrDeviation + C2);
    }

    /** τ: the deviation that is just visible on mid-grey, by the contrast sensitivity of Mannos and Sakrison. */
    static double visibleDeviation(double cyclesPerDegree) {
        double f = 0.114 * cyclesPerDegree;
        return 128 / (1.4 * 260 * (0.0192 + f) * Math.exp(-Math.pow(f, 1.1)));
    }

    /** The cumulative normal distribution, to 1e-7 (Abramowitz and Stegun 26.2.17). */
    private static double normalDistribution(double z) {
        double t = 1 / (1 + 0.2316419 * Math.abs(z));
        double series =
                t * (0.319381530 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
        double tail = Math.abs(z) > 8 ? 0 : series * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
        return z > 0 ? 1 - tail : tail;
    }

    /** A Gaussian density of the mean times a beta density of the contrast, each scaled to a peak of 1. */
    static double statisticalNaturalness(double meanCode, double deviation) {
        double brightness = Math.exp(-Math.pow((meanCode - TYPICAL_MEAN) / MEAN_DEVIATION, 2) / 2);
        double contrast = Math.min(deviation / CONTRAST_SCALE, 1);
        double mode = (BETA_A - 1) / (BETA_A + BETA_B - 2);
        return brightness * Math.pow(contrast / mode, BETA_A - 1) * Math.pow((1 - contrast) / (1 - mode), BETA_B - 1);
    }

    /** Blocks at the right and bottom edges are cut short, since padding them with black would add contrast. */
    private static double meanBlockDeviation(Plane luma) {
        double total = 0;
        int blocks = 0;
        for (int top = 0; top < luma.height(); top += CONTRAST_BLOCK) {
            for (int left = 0; left < luma.width(); left += CONTRAST_BLOCK) {
                var block = new Spread();
                for (int y = top; y < Math.min(top + CONTRAST_BLOCK, luma.height()); y++) {
                    block.add(luma.samples(), y * luma.width() + left, Math.min(CONTRAST_BLOCK, luma.width() - left));
                }
                total += block.deviation();
                blocks++;
            }
        }
        return total / blocks;
    }
}
