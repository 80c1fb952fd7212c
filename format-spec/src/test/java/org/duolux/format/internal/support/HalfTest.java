package org.duolux.format.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HalfTest {
    @ParameterizedTest
    @CsvSource({"0x3c00, 1", "0xc000, -2", "0x7bff, 65504", "0x0001, 0x1p-24", "0x0400, 0x1p-14", "0x7c00, Infinity"})
    void hasTheValuesOfTheStandard(int bits, float value) {
        assertThat(Half.toFloat(bits)).isEqualTo(value);
        assertThat(Half.fromFloat(value)).isEqualTo(bits);
    }

    @Test
    void roundsToTheNearestAndTiesToEven() {
        for (int bits = 0; bits < 0x7bff; bits++) {
            float middle = (Half.toFloat(bits) + Half.toFloat(bits + 1)) / 2;
            assertThat(new int[] {
                        Half.fromFloat(Math.nextDown(middle)),
                        Half.fromFloat(middle),
                        Half.fromFloat(Math.nextUp(middle))
                    })
                    .isEqualTo(new int[] {bits, (bits + 1) & ~1, bits + 1});
        }
        assertThat(Half.toFloat(Half.fromFloat(1e30f))).isInfinite();
        assertThat(Half.toFloat(Half.fromFloat(Float.NaN))).isNaN();
    }
}
