package org.duolux.metrics.internal.fourier;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.duolux.format.internal.support.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Fft2dTest {
    /** Every radix, lengths that need Bluestein's method, single lines, and a size that is shared among threads. */
    @ParameterizedTest
    @CsvSource({"1,1", "2,1", "1,9", "16,12", "30,45", "49,22", "61,67", "134,5", "97,131", "300,270", "141,7"})
    void aFilterScalesEachWaveByItsGain(int width, int height) {
        try (var workers = new Workers(2)) {
            var fft = new Fft2d(width, height, workers);
            var random = new Random(1);
            for (int trial = 0; trial < 4; trial++) {
                double fx = (double) (random.nextInt(width) - (width - 1) / 2) / width;
                double fy = (double) (random.nextInt(height) - (height - 1) / 2) / height;
                ComplexPlane picture = wave(fft, fx, fy);
                fft.convolve(picture, fft.filter((u, v) -> 2 + u - 3 * v));
                assertScaled(picture, wave(fft, fx, fy), 2 + fx - 3 * fy);

                picture = wave(fft, fx, fy);
                fft.convolve(picture, fft.isotropicFilter(f -> Math.max(0.4 - f, 0)));
                assertScaled(picture, wave(fft, fx, fy), Math.max(0.4 - Math.hypot(fx, fy), 0));
            }
        }
    }

    private static ComplexPlane wave(Fft2d fft, double fx, double fy) {
        ComplexPlane wave = fft.newPicture();
        for (int y = 0; y < wave.re().length; y++) {
            for (int x = 0; x < wave.re()[y].length; x++) {
                wave.re()[y][x] = (float) Math.cos(1 + 2 * Math.PI * (fx * x + fy * y));
                wave.im()[y][x] = (float) Math.sin(1 + 2 * Math.PI * (fx * x + fy * y));
            }
        }
        return wave;
    }

    private static void assertScaled(ComplexPlane actual, ComplexPlane wave, double gain) {
        double worst = 0;
        for (int y = 0; y < wave.re().length; y++) {
            for (int x = 0; x < wave.re()[y].length; x++) {
                worst = Math.max(worst, Math.abs(actual.re()[y][x] - gain * wave.re()[y][x]));
                worst = Math.max(worst, Math.abs(actual.im()[y][x] - gain * wave.im()[y][x]));
            }
        }
        assertThat(worst).isLessThan(1e-5);
    }
}
