package org.duolux.metrics.internal.fourier;

import java.util.Arrays;
import org.duolux.format.internal.parallel.Workers;

/** The transform for a length with a large prime factor, as a convolution with a chirp (Bluestein 1970). */
final class BluesteinFft implements ColumnFft {
    private final int length;
    private final int paddedLength;
    private final MixedRadixFft padded;
    private final ComplexPlane chirp;
    private final ComplexPlane kernelSpectrum;
    private ComplexPlane scratch;

    BluesteinFft(int length) {
        this.length = length;
        int powerOfTwo = Integer.highestOneBit(2 * length - 1) * 2;
        paddedLength = powerOfTwo / 4 * 3 >= 2 * length - 1 ? powerOfTwo / 4 * 3 : powerOfTwo;
        padded = new MixedRadixFft(paddedLength);
        chirp = new ComplexPlane(length, 1);
        kernelSpectrum = new ComplexPlane(paddedLength, 1);
        scratch = new ComplexPlane(paddedLength, 0);
        for (int k = 0; k < length; k++) {
            double angle = Math.PI * (double) ((long) k * k % (2L * length)) / length;
            chirp.re()[k][0] = (float) Math.cos(angle);
            chirp.im()[k][0] = (float) -Math.sin(angle);
            for (int row : new int[] {k, (paddedLength - k) % paddedLength}) {
                kernelSpectrum.re()[row][0] = (float) (Math.cos(angle) / paddedLength);
                kernelSpectrum.im()[row][0] = (float) (Math.sin(angle) / paddedLength);
            }
        }
        padded.forward(kernelSpectrum, 1, Workers.NONE);
    }

    @Override
    public void forward(ComplexPlane plane, int columns, Workers workers) {
        if (scratch.re()[0].length < columns) {
            scratch = new ComplexPlane(paddedLength, columns);
        }
        workers.forEach(length, row -> multiply(plane, chirp, scratch, row, columns));
        for (int row = length; row < paddedLength; row++) {
            Arrays.fill(scratch.re()[row], 0, columns, 0);
            Arrays.fill(scratch.im()[row], 0, columns, 0);
        }
        padded.forward(scratch, columns, workers);
        workers.forEach(paddedLength, row -> multiply(scratch, kernelSpectrum, scratch, row, columns));
        padded.forward(scratch.swapped(), columns, workers);
        workers.forEach(length, row -> multiply(scratch, chirp, plane, row, columns));
    }

    private static void multiply(ComplexPlane in, ComplexPlane factors, ComplexPlane out, int row, int columns) {
        float factorRe = factors.re()[row][0];
        float factorIm = factors.im()[row][0];
        float[] inRe = in.re()[row];
        float[] inIm = in.im()[row];
        float[] outRe = out.re()[row];
        float[] outIm = out.im()[row];
        for (int x = 0; x < columns; x++) {
            float re = inRe[x];
            float im = inIm[x];
            outRe[x] = re * factorRe - im * factorIm;
            outIm[x] = re * factorIm + im * factorRe;
        }
    }
}
