package org.duolux.metrics.internal.vdp;

import java.util.Arrays;
import java.util.List;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.fourier.ComplexPlane;
import org.duolux.metrics.internal.fourier.Fft2d;
import org.duolux.metrics.internal.fourier.Filter;
import org.duolux.metrics.internal.plane.Plane;

/**
 * HDR-VDP: for each pixel, the probability that an observer sees a difference between two pictures. It takes luminance
 * alone, and is blind to colour, to time and to a uniform gain.
 *
 * <p>An instance holds the filters and buffers for one size, and serves one caller at a time. The reference and the
 * test travel through every transform together, as the real and the imaginary part.
 */
public final class HdrVdp {
    /** Where the inputs differ by less, the authors' program reports no difference. */
    private static final float SMALLEST_DIFFERENCE_NITS = 1e-4f;

    private final int width;
    private final int height;
    private final Workers workers;
    private final Fft2d fft;
    private final EarlyVision vision;
    private final List<CortexTransform.Channel> channels;
    private final ComplexPlane spectrum;
    private final ComplexPlane pair;
    private final ComplexPlane scratch;

    public HdrVdp(int width, int height, ViewingConditions viewing, Workers workers) {
        this.width = width;
        this.height = height;
        this.workers = workers;
        fft = new Fft2d(width, height, workers);
        vision = new EarlyVision(fft, viewing, workers);
        channels = CortexTransform.channels(fft);
        spectrum = fft.newPicture();
        pair = fft.newPicture();
        scratch = fft.newPicture();
    }

    /** Compares the luminance of two pictures. */
    public ProbabilityMap predict(LinearPicture reference, LinearPicture test) {
        return predict(Plane.luminanceOf(reference, workers), Plane.luminanceOf(test, workers));
    }

    /** Compares two planes of luminance in cd/m². The eye is adapted to the reference, so their order matters. */
    public ProbabilityMap predict(Plane referenceNits, Plane testNits) {
        var probabilities = new Plane(width, height);
        probabilities.requireSameSize(referenceNits);
        probabilities.requireSameSize(testNits);
        vision.see(referenceNits, testNits, pair, spectrum, scratch);
        fft.forward(pair, spectrum);
        float[][] differences = scratch.re();
        float[][] evidence = scratch.im();
        workers.forEach(height, y -> Arrays.fill(evidence[y], 0));
        for (CortexTransform.Channel channel : channels) {
            detect(channel, differences, evidence);
        }
        workers.forEach(height, y -> {
            for (int x = 0, i = y * width; x < width; x++, i++) {
                if (Math.abs(referenceNits.samples()[i] - testNits.samples()[i]) >= SMALLEST_DIFFERENCE_NITS) {
                    probabilities.samples()[i] = PsychometricFunction.probability(evidence[y][x]);
                }
            }
        });
        return new ProbabilityMap(probabilities, referenceNits);
    }

    /** Adds one channel's evidence of a difference. */
    private void detect(CortexTransform.Channel channel, float[][] differences, float[][] evidence) {
        fft.inverse(spectrum, pair, channel.factors());
        workers.forEach(height, y -> {
            subtract(pair.re()[y], pair.im()[y], differences[y]);
            Masking.elevate(pair.re()[y]);
            Masking.elevate(pair.im()[y]);
        });
        Filter envelope = channel.envelope();
        if (envelope != null) {
            // Phase uncertainty: a pattern masks at its zero crossings too.
            fft.convolve(pair, envelope);
        }
        workers.forEach(height, y -> addEvidence(differences[y], pair.re()[y], pair.im()[y], evidence[y]));
    }

    private static void subtract(float[] reference, float[] test, float[] difference) {
        for (int x = 0; x < difference.length; x++) {
            difference[x] = Math.abs(test[x] - reference[x]);
        }
    }

    private static void addEvidence(float[] difference, float[] referenceMask, float[] testMask, float[] evidence) {
        for (int x = 0; x < evidence.length; x++) {
            evidence[x] += PsychometricFunction.evidence(difference[x] / Masking.mutual(referenceMask[x], testMask[x]));
        }
    }
}
