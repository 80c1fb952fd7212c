package org.duolux.format.internal.colour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.duolux.format.Primaries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UvTest {
    @ParameterizedTest
    @CsvSource({
        "1, 1, 1, 0.19784, 0.46832",
        "1, 0, 0, 0.45080, 0.52289",
        "0, 1, 0, 0.12500, 0.56250",
        "0, 0, 1, 0.17546, 0.15791",
        "0, 0, 0, 0.19784, 0.46832"
    })
    void bt709ColoursAndBlack(double red, double green, double blue, double u, double v) {
        double[] xyz = Matrix3.rgbToXyz(Primaries.BT709).apply(red, green, blue);
        double[] codes = Uv.encode(xyz[0], xyz[1], xyz[2]);
        // The published values come from a matrix rounded to four places.
        assertThat(codes[0] / Uv.CODES_PER_UNIT).isCloseTo(u, within(1.5e-4));
        assertThat(codes[1] / Uv.CODES_PER_UNIT).isCloseTo(v, within(1.5e-4));
    }

    @Test
    void decodesThePublishedWhite() {
        double[] scaled = Uv.TO_XYZ.scaled(100.0 / (192 * 16)).apply(81 * 16, 192 * 16, 1);
        assertThat(scaled).containsExactly(new double[] {94.922, 100, 108.984}, within(0.001));
    }

    @Test
    void luminanceWeightsFollowFromThePrimaries() {
        Matrix3 matrix = Matrix3.rgbToXyz(Primaries.BT2020);
        assertThat(new double[] {matrix.at(1, 0), matrix.at(1, 1), matrix.at(1, 2)})
                .containsExactly(new double[] {0.2627, 0.6780, 0.0593}, within(5e-5));
        assertThat(Matrix3.rgbToXyz(Primaries.XYZ).apply(1, 2, 3))
                .containsExactly(new double[] {1, 2, 3}, within(1e-9));
    }

    @Test
    void primariesInALineAreRefused() {
        assertThatThrownBy(() -> new Primaries(0, 0, 0, 0, 0, 0, 0.3, 0.3))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
