package org.duolux.metrics.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.Pictures;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.plane.TabulatedCurve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TmqiTest {
    @Test
    void publishedValues() {
        assertThat(new Tmqi(0.9, 0.5).quality()).isCloseTo(0.897527, within(1e-6));
        assertThat(Tmqi.statisticalNaturalness(100, 10)).isCloseTo(0.490685, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"16, 1.3236", "8, 0.9322", "4, 1.1280", "2, 1.7317", "1, 2.8937"})
    void thresholds(double cyclesPerDegree, double expected) {
        assertThat(Tmqi.visibleDeviation(cyclesPerDegree)).isCloseTo(expected, within(1e-4));
    }

    @Test
    void clippingLosesStructure() {
        Plane hdr = Pictures.scene(200, 180);
        Plane kept = hdr.map(new TabulatedCurve(nits -> 255 * nits / (nits + 60), 1, 1000), Workers.NONE);
        Plane clipped = hdr.map(new TabulatedCurve(nits -> 255 * nits / 40, 1, 40), Workers.NONE);
        assertThat(Tmqi.of(hdr, kept, Workers.NONE).structure())
                .isGreaterThan(Tmqi.of(hdr, clipped, Workers.NONE).structure() + 0.1);
    }

    @Test
    void aHighlightThatIsFlatInBothPicturesIsFaithful() {
        Plane hdr = Pictures.plane(200, 180, (x, y) -> x < 32 ? 0.1 : 9876.5);
        Plane sdr = Pictures.plane(200, 180, (x, y) -> x < 32 ? 10 : 250);
        assertThat(Tmqi.of(hdr, sdr, Workers.NONE).structure()).isGreaterThan(0.9);
    }
}
