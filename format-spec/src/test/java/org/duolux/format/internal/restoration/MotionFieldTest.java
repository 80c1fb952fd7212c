package org.duolux.format.internal.restoration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MotionFieldTest {
    private static final Geometry SIZE = new Geometry(320, 256, ChromaLayout.LEFT);

    @ParameterizedTest
    @CsvSource({"0, 0", "5.25, -2.75", "-0.5, 0.5", "-37, 21.25"})
    void findsAPanToAQuarterOfAPixel(double right, double down) {
        MotionField field = MotionField.find(texture(right, down), texture(0, 0), Workers.NONE);
        long found = IntStream.range(0, 100)
                .filter(i -> Math.abs(field.x(5 + i % 10, 3 + i / 10) - 8 * right) <= 2
                        && Math.abs(field.y(5 + i % 10, 3 + i / 10) - 8 * down) <= 2)
                .count();
        assertThat(found).isGreaterThan(80);
    }

    @Test
    void aMovedPictureMatchesFarBetterThanOneLeftInPlace() {
        var differences = new Planes(SIZE);
        MotionPicture picture = texture(6.5, -3.25);
        MotionPicture other = texture(0, 0);
        MotionCompensation.differences(picture, other, differences, Workers.NONE);
        double moved = 0;
        double inPlace = 0;
        for (int x = 20; x < 300; x++) {
            int at = picture.plane(0).index(x, 100);
            moved += Math.abs(differences.luma()[100 * SIZE.width() + x]);
            inPlace += Math.abs(other.plane(0).samples[at] - picture.plane(0).samples[at]);
        }
        assertThat(moved).isLessThan(inPlace / 10);
    }

    private static MotionPicture texture(double right, double down) {
        var picture = new YuvPicture(SIZE, 10);
        for (int i = 0; i < SIZE.samples(0); i++) {
            int row = i / SIZE.width();
            double x = i % SIZE.width() + right;
            double y = row + down;
            double broad = Math.sin(x / 31 + y / 83) + Math.sin(y / 29 - x / 97);
            picture.setSample(0, i, (int) (512
                    + 160 * broad
                    + 70 * (Math.sin(x / 2.3 + 4 * Math.sin(y / 23)) + Math.sin(y / 2.1 + 4 * Math.sin(x / 19)))));
        }
        return new MotionPicture(SIZE).load(picture, Workers.NONE);
    }
}
