package org.duolux.metrics.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeltaEItpTest {
    @ParameterizedTest
    @CsvSource({"101, 101, 101, 0.71927", "101, 100, 100, 0.81685"})
    void smallStepsFromGrey(double red, double green, double blue, double expected) {
        LinearFrame test = Pictures.flat(Primaries.BT2020, red, green, blue);
        assertThat(DeltaEItp.of(Pictures.flat(100), test, Workers.NONE)).isCloseTo(expected, within(1e-3));
    }

    @Test
    void theExampleOfTheColourScienceLibrary() {
        assertThat(DeltaEItp.ofDifferences(
                        0.4885468072 - 0.4899203231, -0.04739350675 + 0.04567508203, 0.07475401302 - 0.07361341775))
                .isCloseTo(1.426572, within(1e-6));
    }

    @Test
    void theSameColourInOtherPrimariesIsNoDifference() {
        double[] wide = Matrix3.between(Primaries.BT709, Primaries.BT2020).apply(300, 20, 5);
        assertThat(DeltaEItp.of(
                        Pictures.flat(Primaries.BT709, 300, 20, 5),
                        Pictures.flat(Primaries.BT2020, wide),
                        Workers.NONE))
                .isLessThan(1e-3);
    }
}
