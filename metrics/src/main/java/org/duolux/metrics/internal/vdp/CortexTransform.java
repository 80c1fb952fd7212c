package org.duolux.metrics.internal.vdp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.metrics.internal.fourier.Fft2d;
import org.duolux.metrics.internal.fourier.Filter;
import org.jspecify.annotations.Nullable;

/**
 * The 31 channels into which the visual cortex is taken to split a picture (Watson 1987, as modified by Daly 1993):
 * five octave bands at six orientations, and a base band. Frequencies are in cycles per pixel.
 */
final class CortexTransform {
    private static final int BANDS = 5;
    private static final int ORIENTATIONS = 6;
    private static final double FAN_SPACING = Math.PI / ORIENTATIONS;
    private static final double FAN_EDGE_COSINE = Math.cos(FAN_SPACING);
    private static final double BASE_CUTOFF = 1.0 / 24;
    private static final double BASE_DEVIATION = BASE_CUTOFF / 3;
    private static final double NYQUIST = 0.5;

    private CortexTransform() {}

    /**
     * One channel.
     *
     * @param factors the filters whose product selects it
     * @param envelope the low-pass filter at the band's upper edge; null for the finest band, where that filter is
     *     within 1 % of 1 at every frequency
     */
    record Channel(Filter[] factors, @Nullable Filter envelope) {}

    static List<Channel> channels(Fft2d fft) {
        List<Filter> fans = IntStream.range(0, ORIENTATIONS)
                .mapToObj(orientation -> fan(fft, orientation * FAN_SPACING))
                .toList();
        List<Channel> channels = new ArrayList<>();
        for (int i = 1; i <= BANDS; i++) {
            int band = i;
            Filter dom = fft.isotropicFilter(f -> differenceOfMesas(band, f));
            Filter envelope = band == 1 ? null : fft.isotropicFilter(f -> mesa(band - 1, f));
            fans.forEach(fan -> channels.add(new Channel(new Filter[] {dom, fan}, envelope)));
        }
        Filter base = fft.isotropicFilter(CortexTransform::base);
        channels.add(new Channel(new Filter[] {base}, base));
        return channels;
    }

    /** A low-pass filter with half its amplitude at 2^-level. */
    static double mesa(int level, double frequency) {
        double half = 1.0 / (1 << level);
        double transition = 2 * half / 3;
        return raisedCosine((frequency - half + transition / 2) / transition);
    }

    private static double base(double frequency) {
        return frequency < BASE_CUTOFF ? Math.exp(-frequency * frequency / (2 * BASE_DEVIATION * BASE_DEVIATION)) : 0;
    }

    private static double differenceOfMesas(int band, double frequency) {
        return mesa(band - 1, frequency) - (band == BANDS ? base(frequency) : mesa(band, frequency));
    }

    /**
     * The Nyquist frequency has no sign, so it stands for two orientations and takes the mean of their gains. Otherwise
     * the response would be complex, and the two pictures that share a transform would leak into each other.
     */
    private static Filter fan(Fft2d fft, double centreRadians) {
        double cos = Math.cos(centreRadians);
        double sin = Math.sin(centreRadians);
        return fft.filter((fx, fy) -> {
            double radius = Math.sqrt(fx * fx + fy * fy);
            double gain = fanGain((fx * cos + fy * sin) / radius);
            return fx == NYQUIST || fy == NYQUIST ? (gain + fanGain((fx * cos - fy * sin) / radius)) / 2 : gain;
        });
    }

    /** (1 + cos 6Δ) / 2 = cos² 3Δ within 30° of the fan's centre, given cos Δ. Zero frequency has no Δ and gets 0. */
    private static double fanGain(double cosine) {
        double tripled = cosine * (4 * cosine * cosine - 3);
        return Math.abs(cosine) > FAN_EDGE_COSINE ? tripled * tripled : 0;
    }

    /** Falls from 1 to 0 as its argument goes from 0 to 1. */
    private static double raisedCosine(double position) {
        return position <= 0 ? 1 : position >= 1 ? 0 : (1 + Math.cos(Math.PI * position)) / 2;
    }
}
