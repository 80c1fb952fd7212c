package org.duolux.decoder;

import static org.assertj.core.api.Assertions.assertThat;

import org.duolux.format.internal.support.frame.Orientation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RotationTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void movesAPixelWhereTheFormatDoes(int bits) {
        var stored = new Orientation((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0);
        Rotation rotation = Rotation.of(stored);
        int side = 5;
        int x = rotation.mirrored() ? side - 1 - 1 : 1;
        int y = 0;
        for (int degrees = 0; degrees < rotation.clockwiseDegrees(); degrees += 90) {
            int column = x;
            x = side - 1 - y;
            y = column;
        }
        assertThat(y * side + x).isEqualTo(stored.shownIndex(1, 0, side, side));
    }
}
