package org.duolux.decoder.internal.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Pq;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeakFitTest {
    /** Against the spline as BT.2390 writes it, in the Hermite basis. */
    @ParameterizedTest
    @CsvSource({"20, 10000", "100, 1000", "600, 4000", "1000, 10000"})
    void followsBt2390AndNeverFalls(double peakNits, double contentNits) {
        var fit = new PeakFit(peakNits, contentNits);
        double top = Pq.encode(peakNits) / Pq.encode(contentNits);
        double knee = 1.5 * top - 0.5;
        double before = 0;
        for (double nits = 0.01; nits < contentNits; nits *= 1.1) {
            double t = (Pq.encode(nits) / Pq.encode(contentNits) - knee) / (1 - knee);
            double spline = (2 * t * t * t - 3 * t * t + 1) * knee
                    + (t * t * t - 2 * t * t + t) * (1 - knee)
                    + (3 * t * t - 2 * t * t * t) * top;
            double expected = t < 0 ? nits : Pq.decode(spline * Pq.encode(contentNits));
            assertThat(fit.fit(nits))
                    .isCloseTo(expected, withinPercentage(1e-6))
                    .isGreaterThan(before);
            before = fit.fit(nits);
        }
    }

    @Test
    void keepsTheColourOfTheSunAndLeavesWhatFits() {
        LinearFrame picture = Pictures.of(
                3,
                1,
                Primaries.BT2020,
                (x, y) -> x == 0 ? new double[] {1e9, 5e8, -1e8} : Pictures.grey(499 * (x - 1)));
        LinearFrame fitted = LinearFrame.copyOf(new PeakFit(500, 400).apply(picture));
        assertThat(fitted.red()).containsExactly(new float[] {500, 0, 499}, within(0.01f));
        assertThat(new float[] {fitted.green()[0], fitted.blue()[0]})
                .containsExactly(new float[] {250, -50}, within(0.01f));
    }
}
