package org.duolux.bench.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.parallel.Workers;
import org.junit.jupiter.api.Test;

class Hdr10SignalTest {
    /** BT.709 red at 100 cd/m²; the codes are worked from the formulas of BT.2100 in NumPy. */
    @Test
    void codesAColourAndPadsAnOddSize() {
        var red = new LinearFrame(3, 1, Primaries.BT709);
        Arrays.fill(red.red(), 100);
        YuvPicture samples = new Hdr10Signal(3, 1, Workers.NONE).encode(red);
        assertThat(samples.geometry()).hasToString("4x2 4:2:0");
        assertThat(List.of(samples.sample(0, 7), samples.sample(1, 1), samples.sample(2, 1)))
                .containsExactly(341, 446, 601);
    }
}
