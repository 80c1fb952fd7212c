package org.duolux.decoder.internal.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.Test;

class VideoSignalTest {
    /** BT.709 red at 100 cd/m²; the codes are worked from the formulas of BT.2100 in NumPy. */
    @Test
    void codesAColourAndPadsAnOddSize() {
        var red = new LinearFrame(3, 1, Primaries.BT709);
        Arrays.fill(red.red(), 100);
        YuvPicture samples = encode(red, new Geometry(4, 2, ChromaLayout.CENTRE));
        assertThat(List.of(samples.sample(0, 7), samples.sample(1, 1), samples.sample(2, 1)))
                .containsExactly(341, 446, 601);
    }

    @Test
    void aLineBetweenTwoLeftSitedSamplesIsSharedByThem() {
        LinearFrame line = Pictures.of(4, 2, Primaries.BT2020, (x, y) -> new double[] {x == 1 ? 100 : 0, 0, 0});
        YuvPicture left = encode(line, new Geometry(4, 2, ChromaLayout.LEFT));
        YuvPicture centred = encode(line, new Geometry(4, 2, ChromaLayout.CENTRE));
        assertThat(left.sample(2, 0)).isEqualTo(left.sample(2, 1)).isEqualTo(569);
        assertThat(List.of(centred.sample(2, 0), centred.sample(2, 1))).containsExactly(626, 512);
    }

    private static YuvPicture encode(LinearFrame picture, Geometry geometry) {
        return new VideoSignal(geometry, Primaries.BT2020, Transfer.PQ, Workers.NONE).encode(picture);
    }
}
