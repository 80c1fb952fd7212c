package org.duolux.encoder.internal.residual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.duolux.testing.Twins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvisibleNoiseFilterTest {
    private static final int SIDE = 96;

    @ParameterizedTest
    @CsvSource({"0.05, 1", "0.093071, 1", "0.1, 1.0768", "1, 11.535", "10, 123.57"})
    void elevatesTheThresholdAsPublished(double masking, double elevation) {
        assertThat(InvisibleNoiseFilter.elevation(masking)).isCloseTo(elevation, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 7", "33, 18"})
    void theWaveletIsUndoneExactly(int width, int height) {
        float[] plane = Arrays.copyOf(Twins.floats(new Random(1), 0, 3), width * height);
        float[] original = plane.clone();
        IntStream.of(1, 2, 4).forEach(spacing -> Cdf97Wavelet.forward(plane, width, height, spacing));
        IntStream.of(4, 2, 1).forEach(spacing -> Cdf97Wavelet.inverse(plane, width, height, spacing));
        assertThat(plane).containsExactly(original, within(0.01f));
    }

    @Test
    void aFlatPlaneHasUnitGainAndNoDetail() {
        float[] plane = {5, 5, 5, 5, 5, 5, 5, 5};
        Cdf97Wavelet.forward(plane, 4, 2, 1);
        assertThat(plane).containsExactly(new float[] {5, 0, 5, 0, 0, 0, 0, 0}, within(1e-4f));
    }

    @Test
    void noiseGoesWhereTextureMasksItAndStaysWhereNothingDoes() {
        assertThat(kept(noise(1, 200), 1)).isLessThan(0.05);
        assertThat(kept(new short[SIDE * SIDE], 1)).isGreaterThan(0.7);
    }

    @Test
    void aLowerStrengthKeepsMore() {
        assertThat(kept(noise(1, 200), 0.005)).isGreaterThan(0.5);
    }

    /** The share of a noisy residual's energy that the filter leaves. */
    private static double kept(short[] master, double strength) {
        short[] errors = noise(2, 30);
        double before = energy(errors);
        new InvisibleNoiseFilter(SIDE, SIDE, strength).apply(errors, master);
        return energy(errors) / before;
    }

    private static double energy(short[] samples) {
        return IntStream.range(0, samples.length)
                .mapToDouble(i -> samples[i] * samples[i])
                .sum();
    }

    private static short[] noise(int seed, double deviation) {
        var random = new Random(seed);
        short[] samples = new short[SIDE * SIDE];
        IntStream.range(0, samples.length).forEach(i -> samples[i] = (short) (deviation * random.nextGaussian()));
        return samples;
    }
}
