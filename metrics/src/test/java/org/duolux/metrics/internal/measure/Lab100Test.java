package org.duolux.metrics.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.duolux.format.Primaries;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Lab100Test {
    /** From Sharma, Wu and Dalal 2005, table 1: blues, grey, hues that are opposite or wrap, and ordinary pairs. */
    @ParameterizedTest
    @CsvSource({
        "50, 2.6772, -79.7751, 50, 0, -82.7485, 2.0425",
        "50, -1.3802, -84.2814, 50, 0, -82.7485, 1.0000",
        "50, 0, 0, 50, -1, 2, 2.3669",
        "50, 2.49, -0.001, 50, -2.49, 0.0009, 7.1792",
        "50, 2.49, -0.001, 50, -2.49, 0.001, 7.1792",
        "50, 2.49, -0.001, 50, -2.49, 0.0011, 7.2195",
        "50, -0.001, 2.49, 50, 0.0009, -2.49, 4.8045",
        "50, -0.001, 2.49, 50, 0.001, -2.49, 4.8045",
        "50, -0.001, 2.49, 50, 0.0011, -2.49, 4.7461",
        "50, 2.5, 0, 50, 0, -2.5, 4.3065",
        "50, 2.5, 0, 73, 25, -18, 27.1492",
        "60.2574, -34.0099, 36.2677, 60.4626, -34.1751, 39.4387, 1.2644",
        "2.0776, 0.0795, -1.135, 0.9033, -0.0636, -0.5514, 0.9082"
    })
    void ciede2000(double l1, double a1, double b1, double l2, double a2, double b2, double expected) {
        var first = new Ciede2000.Lab(l1, a1, b1);
        var second = new Ciede2000.Lab(l2, a2, b2);
        assertThat(Ciede2000.between(first, second)).isCloseTo(expected, within(1e-4));
        assertThat(Ciede2000.between(second, first)).isCloseTo(expected, within(1e-4));
    }

    /** 100 cd/m² has an L* of 100, and 800 cd/m² of 216. Their mean is 108 above mid grey. */
    @Test
    void lightAboveWhiteCountsAndErrorsAreNotSquared() {
        assertThat(Lab100.lightnessDecibels(Pictures.row(100, 5), Pictures.row(800, 5), Workers.NONE))
                .isCloseTo(10 * Math.log10(10_000 / 58.0), within(1e-9));
        double deltaE = 116 / (1 + 0.015 * 108 * 108 / Math.sqrt(20 + 108 * 108));
        assertThat(Lab100.colourDecibels(Pictures.flat(100), Pictures.flat(800), Workers.NONE))
                .isCloseTo(10 * Math.log10(10_000 / deltaE), within(1e-3));
    }

    @Test
    void oneColourInOtherPrimariesIsNoError() {
        assertThat(Lab100.colourDecibels(
                        Pictures.flat(Primaries.BT709, 100, 0, 0),
                        Pictures.flat(Primaries.BT2020, 62.7404, 6.9097, 1.6391),
                        Workers.NONE))
                .isGreaterThan(70);
    }
}
