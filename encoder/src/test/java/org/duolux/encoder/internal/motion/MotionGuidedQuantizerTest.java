package org.duolux.encoder.internal.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.duolux.format.internal.support.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MotionGuidedQuantizerTest {
    /** Boitard 2014, tables 7.1 and 7.2, with a row for δ = 2. */
    @ParameterizedTest
    @CsvSource({"0, 7 30 68 131 236", "1, 8 30 67 131 236", "2, 8 30 67 131 237", "500, 8 30 67 130 237"})
    void roundsAsPublished(int delta, String wanted) {
        double[] exact = {7.2, 30.2, 67.8, 130.7, 236.3};
        int[] predicted = {8, 28, 67, 127, 238};
        assertThat(IntStream.range(0, 5)
                        .mapToObj(i -> ""
                                + MotionGuidedQuantizer.quantize(
                                                (int) Math.round(16 * exact[i]), 16 * predicted[i], 16 * delta)
                                        / 16)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(wanted);
    }

    @Property(seed = "1")
    void movesByLessThanACodeAndNeverAwayFromThePrediction(
            @ForAll @IntRange(max = 4080) int exact,
            @ForAll @IntRange(max = 255) int predicted,
            @ForAll @IntRange(max = 100) int delta) {
        int rounded = MotionGuidedQuantizer.quantize(exact, 16 * predicted, delta);
        assertThat(Math.abs(rounded - exact)).isLessThan(16);
        assertThat(Math.abs(rounded - 16 * predicted))
                .isLessThanOrEqualTo(Math.abs((exact + 8) / 16 * 16 - 16 * predicted));
    }

    @Test
    void theSearchFindsMotionOfAQuarterPixel() {
        var reference = new ReferencePlane(96, 96);
        reference.set(texture(0, 0));
        var search = new MotionSearch(96, 96, Workers.NONE);
        search.search(texture(5.25, -2.75), reference);
        long found = IntStream.range(0, 64)
                .filter(i -> Math.abs(search.quartersX(2 + i % 8, 2 + i / 8) - 21)
                                + Math.abs(search.quartersY(2 + i % 8, 2 + i / 8) + 11)
                        == 0)
                .count();
        assertThat(found).isGreaterThan(48);
    }

    private static short[] texture(double right, double down) {
        short[] samples = new short[96 * 96];
        for (int i = 0; i < samples.length; i++) {
            double x = i % 96 + right;
            double y = i / 96 + down;
            samples[i] = (short) (2000 + 900 * Math.sin(x / 11 + y / 43) + 900 * Math.sin(y / 9 - x / 37));
        }
        return samples;
    }
}
