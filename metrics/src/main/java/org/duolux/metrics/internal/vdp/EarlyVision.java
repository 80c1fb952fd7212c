package org.duolux.metrics.internal.vdp;

import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.fourier.ComplexPlane;
import org.duolux.metrics.internal.fourier.Fft2d;
import org.duolux.metrics.internal.plane.Plane;

/** Optics, photoreceptors and contrast sensitivity: the way from the display to the cortex. */
final class EarlyVision {
    private final Fft2d fft;
    private final double pixelsPerDegree;
    private final Workers workers;
    private final NeuralCsf neuralCsf;

    EarlyVision(Fft2d fft, ViewingConditions viewing, Workers workers) {
        this.fft = fft;
        this.pixelsPerDegree = viewing.pixelsPerDegree();
        this.workers = workers;
        this.neuralCsf = new NeuralCsf(fft, viewing, workers);
    }

    /**
     * Sets the real and the imaginary part of {@code result} to the two pictures in units of the threshold, for an eye
     * that is adapted to the first. The other two planes are room to work in.
     */
    void see(Plane firstNits, Plane secondNits, ComplexPlane result, ComplexPlane spectrum, ComplexPlane scratch) {
        Plane first = withoutBlack(firstNits);
        Plane second = withoutBlack(secondNits);
        int width = first.width();
        var optics = new OpticalTransfer(first, pixelsPerDegree, workers);
        optics.apply(first, second, workers);
        workers.forEach(first.height(), y -> {
            for (int x = 0; x < width; x++) {
                result.re()[y][x] = JndScale.CURVE.at(first.samples()[y * width + x]);
                result.im()[y][x] = JndScale.CURVE.at(second.samples()[y * width + x]);
            }
        });
        fft.forward(result, spectrum);
        neuralCsf.apply(spectrum, first, optics, result, scratch);
    }

    /** A copy in which black, which has no logarithm, is as bright as the darkest other sample. */
    private static Plane withoutBlack(Plane nits) {
        float darkest = Float.POSITIVE_INFINITY;
        for (float sample : nits.samples()) {
            if (sample > 0 && sample < darkest) {
                darkest = sample;
            }
        }
        float floor = Float.isFinite(darkest) ? darkest : (float) JndScale.DARKEST_NITS;
        var copy = new Plane(nits.width(), nits.height());
        for (int i = 0; i < copy.samples().length; i++) {
            copy.samples()[i] = Math.max(nits.samples()[i], floor);
        }
        return copy;
    }
}
