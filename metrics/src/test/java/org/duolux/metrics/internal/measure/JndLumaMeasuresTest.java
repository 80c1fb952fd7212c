package org.duolux.metrics.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.Pictures;
import org.duolux.metrics.internal.plane.Plane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JndLumaMeasuresTest {
    @ParameterizedTest
    @CsvSource({"2,3,4,5, 0.945946", "2,4,6,8, 0.64", "4,3,2,1, -1"})
    void uqiOfARamp(float a, float b, float c, float d, double expected) {
        assertThat(Uqi.of(Pictures.row(1, 2, 3, 4), Pictures.row(a, b, c, d), Workers.NONE))
                .isCloseTo(expected, within(1e-6));
    }

    @Test
    void uqiOfFlatWindows() {
        assertThat(Uqi.of(Pictures.plane(7, 9, (x, y) -> 1000.1), Pictures.plane(7, 9, (x, y) -> 2000.2), Workers.NONE))
                .isCloseTo(0.8, within(1e-6));
        assertThat(Uqi.of(new Plane(9, 9), new Plane(9, 9), Workers.NONE)).isEqualTo(1);
    }

    @Test
    void snr() {
        assertThat(LumaSnr.of(Pictures.row(1000, 2000), Pictures.row(1001, 1998)))
                .isCloseTo(60, within(1e-9));
    }
}
