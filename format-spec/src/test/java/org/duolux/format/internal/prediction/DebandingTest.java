package org.duolux.format.internal.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.duolux.format.internal.support.Workers;
import org.junit.jupiter.api.Test;

class DebandingTest {
    private static final int SIDE = 128;

    private static short[] plane(IntBinaryOperator rule) {
        short[] samples = new short[SIDE * SIDE];
        IntStream.range(0, samples.length).forEach(i -> samples[i] = (short) rule.applyAsInt(i % SIDE, i / SIDE));
        return samples;
    }

    private static short[] debanded(short[] samples) {
        short[] out = samples.clone();
        new Debanding(5, 20).apply(out, new short[out.length], SIDE, SIDE, Workers.NONE);
        return out;
    }

    @Test
    void stepsOfOneEightBitCodeBecomeARamp() {
        short[] out = debanded(plane((x, y) -> 1000 + x / 16 * 16));
        for (int x = 32; x < SIDE - 32; x++) {
            assertThat(Math.abs(out[64 * SIDE + x] - (1000 + x - 7.5))).isLessThan(2);
        }
    }

    @Test
    void edgesAndGrainStay() {
        short[] edge = plane((x, y) -> x < 70 ? 1000 : 1100);
        assertThat(debanded(edge)).isEqualTo(edge);
        var random = new Random(1);
        short[] grain = plane((x, y) -> 1000 + (int) (60 * random.nextGaussian()));
        assertThat(energy(debanded(grain))).isGreaterThan(0.95 * energy(grain));
    }

    private static double energy(short[] samples) {
        return IntStream.range(0, samples.length)
                .mapToDouble(i -> Math.pow(samples[i] - 1000, 2))
                .sum();
    }
}
