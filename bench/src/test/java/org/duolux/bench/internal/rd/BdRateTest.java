package org.duolux.bench.internal.rd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BdRateTest {
    private static final RateCurve ANCHOR = curve(1000, 34, 2000, 37, 4000, 39.5, 8000, 41.5);

    @Test
    void aWorkedExample() {
        BdRate result = BdRate.between(ANCHOR, curve(7600, 41.5, 950, 34.2, 1800, 37.1, 3700, 39.6));
        assertThat(result.percent()).isCloseTo(-10.50, within(0.005));
        assertThat(result.coverage()).isCloseTo(7.3 / 7.5, within(1e-9));
    }

    @Test
    void theCurvePassesThroughItsPoints() {
        assertThat(ANCHOR.rateAt(39.5)).isCloseTo(4000, within(1e-6));
    }

    @Test
    void refusesCurvesThatCannotBeCompared() {
        assertThatThrownBy(() -> curve(1, 30, 2, 31, 3, 32)).hasMessageContaining("4 points");
        assertThatThrownBy(() -> curve(1, 30, 2, 33, 3, 32, 4, 34)).hasMessageContaining("does not rise");
        assertThatThrownBy(() -> BdRate.between(ANCHOR, curve(1, 20, 2, 21, 3, 22, 4, 23)))
                .hasMessageContaining("share no range");
    }

    private static RateCurve curve(double... ratesAndQualities) {
        return new RateCurve(IntStream.range(0, ratesAndQualities.length / 2)
                .mapToObj(i -> new RateCurve.Point(ratesAndQualities[2 * i], ratesAndQualities[2 * i + 1]))
                .toList());
    }
}
