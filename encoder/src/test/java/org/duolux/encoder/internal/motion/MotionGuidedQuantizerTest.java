package org.duolux.encoder.internal.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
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
                                                (int) Math.round(16 * exact[i]), 16 * predicted[i], 16 * delta, 16)
                                        / 16)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(wanted);
    }

    @Property(seed = "1")
    void movesByLessThanACodeAndNeverAwayFromThePrediction(
            @ForAll @IntRange(max = 4080) int exact,
            @ForAll @IntRange(max = 255) int predicted,
            @ForAll @IntRange(max = 100) int delta) {
        int rounded = MotionGuidedQuantizer.quantize(exact, 16 * predicted, delta, 16);
        assertThat(Math.abs(rounded - exact)).isLessThan(16);
        assertThat(Math.abs(rounded - 16 * predicted))
                .isLessThanOrEqualTo(Math.abs((exact + 8) / 16 * 16 - 16 * predicted));
    }

    /** A still grey that wavers across the middle of two codes is rounded one way throughout. */
    @ParameterizedTest
    @CsvSource({"8, 1607, 1609, 100", "10, 1601, 1603, 400"})
    void holdsAWaveringPictureStill(int depth, short first, short second, int code) {
        var geometry = new Geometry(34, 18, ChromaLayout.LEFT);
        var quantizer = new MotionGuidedQuantizer(geometry, 1, Workers.NONE);
        var exact = new Planes(geometry);
        var out = new YuvPicture(geometry, depth);
        for (int frame = 0; frame < 4; frame++) {
            for (int plane = 0; plane < Geometry.PLANES; plane++) {
                Arrays.fill(exact.plane(plane), frame % 2 == 0 ? first : second);
            }
            quantizer.round(exact, frame == 0 || frame == 3, out);
            assertThat(new int[] {out.sample(0, 500), out.sample(2, 0)}).containsOnly(frame == 3 ? code + 1 : code);
        }
    }
}
