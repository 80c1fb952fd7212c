package org.duolux.metrics.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Pu21;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.fourier.ComplexPlane;
import org.duolux.metrics.internal.fourier.Fft2d;
import org.duolux.metrics.internal.fourier.Filter;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.Resampling;
import org.duolux.metrics.internal.plane.TabulatedCurve;

/**
 * HDR-VQM (Narwaria et al. 2015): how unevenly the similarity of two clips is spread over the space and time of one
 * fixation. Identical clips score 0, and lower is better. This variant uses PU21 where the paper has the PU curve of
 * 2008, so its scores compare only with each other.
 */
public final class HdrVqm {
    private static final int WIDTH = 896;
    private static final int HEIGHT = 512;
    private static final double DISPLAY_BLACK_NITS = 0.03;
    private static final double DISPLAY_PEAK_NITS = 4500;
    private static final TabulatedCurve DISPLAYED_UNITS = new TabulatedCurve(
            nits -> Pu21.encode(Math.max(nits, DISPLAY_BLACK_NITS)), DISPLAY_BLACK_NITS, DISPLAY_PEAK_NITS);

    private static final int[] WAVELENGTHS_PIXELS = {3, 9, 27, 81, 243};
    private static final int ORIENTATIONS = 4;
    private static final double LOG_RADIAL_DEVIATION = Math.log(0.55);
    private static final double ANGULAR_DEVIATION = Math.PI / 6;
    private static final float STABILITY = 0.2f;

    private static final int BLOCK = 64;
    private static final double FIXATION_SECONDS = 0.6;
    private static final double POOLED_SHARE = 0.3;

    private final Workers workers;
    private final int framesPerSlot;
    private final Fft2d fft;
    private final List<Filter> scales = new ArrayList<>();
    private final List<Filter> orientations = new ArrayList<>();
    private final Spread[] tubes = new Spread[(WIDTH / BLOCK) * (HEIGHT / BLOCK)];
    private final List<Double> finishedSlots = new ArrayList<>();
    private int framesInSlot;

    public HdrVqm(Rational frameRate, Workers workers) {
        this.workers = workers;
        framesPerSlot = (int) Math.max(Math.round(FIXATION_SECONDS * frameRate.doubleValue()), 1);
        fft = new Fft2d(WIDTH, HEIGHT, workers);
        for (int wavelength : WAVELENGTHS_PIXELS) {
            scales.add(fft.isotropicFilter(f -> gaussian(Math.log(f * wavelength), LOG_RADIAL_DEVIATION)));
        }
        for (int i = 0; i < ORIENTATIONS; i++) {
            double centre = Math.PI * i / ORIENTATIONS;
            orientations.add(fft.filter((fx, fy) ->
                    gaussian(Math.IEEEremainder(Math.atan2(fy, fx) - centre, 2 * Math.PI), ANGULAR_DEVIATION)));
        }
        Arrays.setAll(tubes, i -> new Spread());
    }

    /** Takes the next frames, as luminance in cd/m². */
    public void add(Plane referenceNits, Plane testNits) {
        float[][] similarity = similarity(spectrum(referenceNits), spectrum(testNits));
        for (int y = 0; y < HEIGHT; y++) {
            for (int column = 0; column < WIDTH / BLOCK; column++) {
                tubes[y / BLOCK * (WIDTH / BLOCK) + column].add(similarity[y], column * BLOCK, BLOCK);
            }
        }
        if (++framesInSlot == framesPerSlot) {
            finishedSlots.add(slotScore());
            Arrays.setAll(tubes, i -> new Spread());
            framesInSlot = 0;
        }
    }

    /** The score of the frames so far. A last slot that is cut short counts like the others. */
    public double score() {
        DoubleStream finished = finishedSlots.stream().mapToDouble(Double::doubleValue);
        return meanOfLowest(framesInSlot == 0 ? finished : DoubleStream.concat(finished, DoubleStream.of(slotScore())));
    }

    private ComplexPlane spectrum(Plane nits) {
        Plane units = Resampling.resize(nits.map(DISPLAYED_UNITS, workers), WIDTH, HEIGHT);
        ComplexPlane picture = fft.newPicture();
        for (int y = 0; y < HEIGHT; y++) {
            System.arraycopy(units.samples(), y * WIDTH, picture.re()[y], 0, WIDTH);
        }
        ComplexPlane spectrum = fft.newPicture();
        fft.forward(picture, spectrum);
        return spectrum;
    }

    /** The similarity of the magnitudes of the log-Gabor responses, summed over the 20 bands. */
    private float[][] similarity(ComplexPlane reference, ComplexPlane test) {
        float[][] sum = new float[HEIGHT][WIDTH];
        ComplexPlane a = fft.newPicture();
        ComplexPlane b = fft.newPicture();
        for (Filter scale : scales) {
            for (Filter orientation : orientations) {
                fft.inverse(reference, a, scale, orientation);
                fft.inverse(test, b, scale, orientation);
                workers.forEach(HEIGHT, y -> addSimilarity(a.re()[y], a.im()[y], b.re()[y], b.im()[y], sum[y]));
            }
        }
        return sum;
    }

    private static void addSimilarity(float[] reA, float[] imA, float[] reB, float[] imB, float[] sum) {
        for (int x = 0; x < sum.length; x++) {
            float a = (float) Math.sqrt(reA[x] * reA[x] + imA[x] * imA[x]);
            float b = (float) Math.sqrt(reB[x] * reB[x] + imB[x] * imB[x]);
            sum[x] += (2 * a * b + STABILITY) / (a * a + b * b + STABILITY);
        }
    }

    private double slotScore() {
        return meanOfLowest(Arrays.stream(tubes).mapToDouble(Spread::deviation));
    }

    private static double meanOfLowest(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        long kept = Math.max(Math.round(POOLED_SHARE * sorted.length), 1);
        return Arrays.stream(sorted).limit(kept).average().orElse(0);
    }

    private static double gaussian(double distance, double deviation) {
        return Math.exp(-distance * distance / (2 * deviation * deviation));
    }
}
