package org.duolux.metrics.internal.vdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.fourier.ComplexPlane;
import org.duolux.metrics.internal.fourier.Fft2d;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.TabulatedCurve;

/**
 * The part of contrast sensitivity that the optics do not account for. Its shape follows the light that each pixel is
 * adapted to, so the picture is filtered for six levels and each pixel interpolates between two of the results.
 */
final class NeuralCsf {
    private static final float[] LEVELS_NITS = {0.001f, 0.01f, 0.1f, 1, 10, 100};
    private static final double FIELD_SQUARE_DEGREES = 1;

    /** Beyond every frequency of a picture at any viewing conditions. */
    private static final double LOWEST_CYCLES_PER_DEGREE = 1e-5;

    private static final double HIGHEST_CYCLES_PER_DEGREE = 4096;

    private final Fft2d fft;
    private final double pixelsPerDegree;
    private final Workers workers;
    private final List<Level> levels = new ArrayList<>();

    /** One adaptation level's function, and a table of it scaled to a peak of 1. */
    private record Level(DalyCsf csf, TabulatedCurve relative) {}

    NeuralCsf(Fft2d fft, ViewingConditions viewing, Workers workers) {
        this.fft = fft;
        this.pixelsPerDegree = viewing.pixelsPerDegree();
        this.workers = workers;
        for (float nits : LEVELS_NITS) {
            var csf = new DalyCsf(nits, FIELD_SQUARE_DEGREES, viewing.distanceMetres());
            double peak = csf.peak();
            levels.add(new Level(
                    csf,
                    new TabulatedCurve(
                            f -> csf.atFullBandwidth(f) / peak, LOWEST_CYCLES_PER_DEGREE, HIGHEST_CYCLES_PER_DEGREE)));
        }
    }

    /** Sets {@code result} to the filtered picture of {@code spectrum}, using {@code scratch} on the way. */
    void apply(
            ComplexPlane spectrum,
            Plane adaptationNits,
            OpticalTransfer optics,
            ComplexPlane result,
            ComplexPlane scratch) {
        int width = adaptationNits.width();
        for (int y = 0; y < adaptationNits.height(); y++) {
            Arrays.fill(result.re()[y], 0);
            Arrays.fill(result.im()[y], 0);
        }
        float darkest = adaptationNits.min();
        float brightest = adaptationNits.max();
        for (int i = 0; i < LEVELS_NITS.length; i++) {
            int level = i;
            float nearest = Math.min(Math.max(LEVELS_NITS[level], darkest), brightest);
            if (weight(level, nearest) == 0) {
                continue;
            }
            fft.inverse(spectrum, scratch, fft.mirroredFilter((fx, fy) -> gain(levels.get(level), optics, fx, fy)));
            workers.forEach(adaptationNits.height(), y -> {
                for (int x = 0; x < width; x++) {
                    float weight = weight(level, adaptationNits.samples()[y * width + x]);
                    result.re()[y][x] += weight * scratch.re()[y][x];
                    result.im()[y][x] += weight * scratch.im()[y][x];
                }
            });
        }
    }

    private double gain(Level level, OpticalTransfer optics, double fx, double fy) {
        double squared = fx * fx + fy * fy;
        if (squared == 0) {
            return 0;
        }
        double cosFourAngles = 1 - 8 * fx * fx * fy * fy / (squared * squared);
        double cyclesPerDegree = pixelsPerDegree * Math.sqrt(squared);
        double sensitivity = Math.min(level.relative.at((float) cyclesPerDegree), level.relative.at((float)
                (cyclesPerDegree / level.csf.bandwidth(cosFourAngles))));
        return Math.min(sensitivity / optics.gain(fx, fy), 1);
    }

    /** A level's share in the linear interpolation. The first and the last level take all that lies beyond them. */
    private static float weight(int level, float adaptationNits) {
        int neighbour = adaptationNits < LEVELS_NITS[level] ? level - 1 : level + 1;
        if (neighbour < 0 || neighbour == LEVELS_NITS.length) {
            return 1;
        }
        return Math.max((adaptationNits - LEVELS_NITS[neighbour]) / (LEVELS_NITS[level] - LEVELS_NITS[neighbour]), 0);
    }
}
