package org.duolux.metrics.internal.vdp;

import java.util.Arrays;
import java.util.List;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.fourier.ComplexPlane;
import org.duolux.metrics.internal.fourier.Fft2d;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.TabulatedCurve;

/**
 * The dynamic-range-independent metric (Aydın, Mantiuk, Myszkowski and Seidel 2008). It asks only whether each contrast
 * is visible and which way it points, so the two pictures may have any ranges.
 *
 * <p>As in HDR-VDP-3, a contrast counts as visible or invisible only where that is likelier than not. Otherwise those
 * near the threshold would be distorted even in identical pictures. An instance serves one size and one caller at a
 * time.
 */
public final class RangeIndependentMetric {
    /** A contrast is visible with probability ½ where it is detected with probability 0.95. */
    private static final double VISIBILITY_RATE = Math.log(0.5) / Math.log(0.05);

    private static final TabulatedCurve VISIBLE = new TabulatedCurve(RangeIndependentMetric::visible, 1e-3, 8);
    private static final TabulatedCurve INVISIBLE = new TabulatedCurve(RangeIndependentMetric::invisible, 1e-3, 8);
    private static final float VISIBLE_FROM = (float) Math.cbrt(Math.log(2) / VISIBILITY_RATE);
    private static final float INVISIBLE_UP_TO = (float) Math.cbrt(Math.log(2));

    private final int width;
    private final int height;
    private final Workers workers;
    private final Fft2d fft;
    private final EarlyVision vision;
    private final List<CortexTransform.Channel> channels;
    private final ComplexPlane spectrum;
    private final ComplexPlane pair;
    private final ComplexPlane other;
    private final ComplexPlane scratch;

    public RangeIndependentMetric(int width, int height, ViewingConditions viewing, Workers workers) {
        this.width = width;
        this.height = height;
        this.workers = workers;
        fft = new Fft2d(width, height, workers);
        vision = new EarlyVision(fft, viewing, workers);
        channels = CortexTransform.channels(fft);
        spectrum = fft.newPicture();
        pair = fft.newPicture();
        other = fft.newPicture();
        scratch = fft.newPicture();
    }

    /** The probability that a contrast of this many thresholds is plain to see. */
    static double visible(double thresholds) {
        return 1 - Math.exp(-VISIBILITY_RATE * Math.pow(thresholds, 3));
    }

    /** The probability that it is not detected at all. */
    static double invisible(double thresholds) {
        return Math.exp(-Math.pow(thresholds, 3));
    }

    /** The probability that a channel's contrast is visible in one picture and invisible in the other. */
    static float vanishing(float from, float to) {
        return Math.abs(from) >= VISIBLE_FROM && Math.abs(to) <= INVISIBLE_UP_TO
                ? VISIBLE.at(Math.abs(from)) * INVISIBLE.at(Math.abs(to))
                : 0;
    }

    static float reversal(float reference, float test) {
        return reference * test < 0 && Math.abs(reference) >= VISIBLE_FROM && Math.abs(test) >= VISIBLE_FROM
                ? VISIBLE.at(Math.abs(reference)) * VISIBLE.at(Math.abs(test))
                : 0;
    }

    /** Compares two planes of luminance in cd/m². The eye adapts to each by itself. */
    public DistortionMap predict(Plane referenceNits, Plane testNits) {
        var map = new DistortionMap(
                new Plane(width, height), new Plane(width, height), new Plane(width, height), referenceNits);
        map.loss().requireSameSize(referenceNits);
        map.loss().requireSameSize(testNits);
        vision.see(referenceNits, referenceNits, pair, spectrum, scratch);
        vision.see(testNits, testNits, other, spectrum, scratch);
        fft.forward(new ComplexPlane(pair.re(), other.re()), spectrum);
        for (CortexTransform.Channel channel : channels) {
            fft.inverse(spectrum, pair, channel.factors());
            workers.forEach(height, this::classify);
            // The classes are not linear, and so hold frequencies that are not this channel's.
            fft.convolve(pair, channel.factors());
            fft.convolve(other, channel.factors());
            workers.forEach(height, y -> {
                add(pair.re()[y], map.loss().samples(), y * width);
                add(pair.im()[y], map.amplification().samples(), y * width);
                add(other.re()[y], map.reversal().samples(), y * width);
            });
        }
        return map;
    }

    /** Replaces a row of the channel's contrasts by its loss and amplification, and puts its reversal beside them. */
    private void classify(int y) {
        float[] first = pair.re()[y];
        float[] second = pair.im()[y];
        float[] third = other.re()[y];
        for (int x = 0; x < width; x++) {
            float reference = first[x];
            float test = second[x];
            first[x] = vanishing(reference, test);
            second[x] = vanishing(test, reference);
            third[x] = reversal(reference, test);
        }
        Arrays.fill(other.im()[y], 0);
    }

    /** Probability summation. */
    private static void add(float[] channel, float[] sum, int start) {
        for (int x = 0; x < channel.length; x++) {
            sum[start + x] += (1 - sum[start + x]) * Math.min(Math.max(channel[x], 0), 1);
        }
    }
}
