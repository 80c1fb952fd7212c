package org.duolux.format.internal.support.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.support.Workers;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LuvConverterTest {
    private static LinearFrame roundTrip(LinearFrame picture, ChromaLayout layout) {
        var planes = new Planes(new Geometry((picture.width() + 1) & ~1, (picture.height() + 1) & ~1, layout));
        new LuvConverter(JndLuma.CSF, Workers.NONE).convert(picture, planes);
        return LinearFrame.copyOf(
                new LuvPicture(planes, JndLuma.CSF, picture.width(), picture.height(), picture.primaries()));
    }

    @ParameterizedTest
    @CsvSource({"100, 0, 0", "0, 100, 0", "0, 0, 100", "-10, 100, 0", "1e9, 1e9, 5e8", "0.5, 0.4, 0.3"})
    void aColourComesBack(double red, double green, double blue) {
        LinearFrame flat = Pictures.of(37, 5, Primaries.BT2020, (x, y) -> new double[] {red, green, blue});
        LinearFrame back = roundTrip(flat, ChromaLayout.LEFT);
        assertThat(Pictures.nits(back, 36, 4)).isCloseTo(Pictures.nits(flat, 36, 4), withinPercentage(1));
        assertThat(Pictures.uvDistance(flat, back, 36, 4)).isLessThan(1.2e-4);
    }

    @Test
    void aColourGradientIsNotShiftedByAnySiting() {
        LinearFrame ramp = Pictures.of(32, 32, Primaries.BT2020, (x, y) -> new double[] {40 + 2 * x, 70, 40 + 2 * y});
        for (ChromaLayout layout :
                List.of(ChromaLayout.LEFT, ChromaLayout.CENTRE, ChromaLayout.TOP_LEFT, ChromaLayout.FULL)) {
            LinearFrame back = roundTrip(ramp, layout);
            for (int i = 8; i < 24; i++) {
                // Half a pixel's shift would be 0.001.
                assertThat(Pictures.uvDistance(ramp, back, i, i))
                        .as("%s", layout)
                        .isLessThan(2.5e-4);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY})
    void aBadSampleIsCountedAndHarmsNothing(float bad) {
        LinearFrame picture = Pictures.flat(33, 3, 50);
        var geometry = new Geometry(34, 4, ChromaLayout.LEFT);
        var clean = new Planes(geometry);
        var repaired = new Planes(geometry);
        var converter = new LuvConverter(JndLuma.CSF, Workers.NONE);
        assertThat(converter.convert(picture, clean)).isZero();
        picture.red()[0] = bad;
        picture.blue()[98] = bad;
        assertThat(converter.convert(picture, repaired)).isEqualTo(2);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            assertThat(repaired.plane(plane)).isEqualTo(clean.plane(plane));
        }
    }

    @Test
    void everyOrientationIsUndoneByItsInverse() {
        LinearFrame picture = Pictures.waves(37, 70, 0);
        for (int bits = 1; bits < 8; bits++) {
            var orientation = new Orientation((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0);
            LinearFrame turned = LinearFrame.copyOf(new PictureTurner(orientation, Workers.NONE).turn(picture));
            assertThat(turned.red()).isNotEqualTo(picture.red());
            assertThat(LinearFrame.copyOf(new PictureTurner(orientation.inverse(), Workers.NONE).turn(turned))
                            .red())
                    .isEqualTo(picture.red());
        }
    }
}
