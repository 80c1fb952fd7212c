package org.duolux.decoder.internal.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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

    /** The light runs from below black to above the peak, and its colours far outside the primaries. */
    @ParameterizedTest
    @EnumSource(names = {"PQ", "HLG"})
    void everyCodeIsWithinAHundredthOfTheFormulaBeforeItIsRounded(Transfer transfer) {
        var random = new Random(1);
        LinearFrame light = Pictures.of(75, 40, Primaries.BT2020, (x, y) -> {
            double level = Math.pow(10, x / 6.0 - 7.5);
            return random.doubles(3, y < 20 ? 0.9 : -0.1, 1)
                    .map(share -> share * level)
                    .toArray();
        });
        var geometry = new Geometry(75, 40, ChromaLayout.LEFT);
        YuvPicture codes = new VideoSignal(geometry, Primaries.BT2020, transfer, Workers.NONE).encode(light);
        for (int i = 0; i < geometry.samples(0); i++) {
            assertThat((double) codes.sample(0, i)).isCloseTo(64 + 876 * exact(light, transfer, i)[0], within(0.51));
        }
        for (int i = 0; i < 2 * geometry.samples(1); i++) {
            int plane = 1 + i % 2;
            int x = i / 2 % geometry.chromaWidth();
            int y = i / 2 / geometry.chromaWidth();
            double mean = IntStream.range(0, 8)
                    .map(tap -> (2 * y + tap % 2) * 75 + Math.min(Math.max(2 * x + (tap + 2) / 4 - 1, 0), 74))
                    .mapToDouble(pixel -> exact(light, transfer, pixel)[plane] / 8)
                    .sum();
            assertThat((double) codes.sample(plane, i / 2)).isCloseTo(512 + 896 * mean, within(0.51));
        }
    }

    @Test
    void lightThatIsNoNumberIsBlackAndEndlessLightIsWhite() {
        double[] values = {Double.NaN, Double.NEGATIVE_INFINITY, -0.0, Double.POSITIVE_INFINITY};
        LinearFrame row = Pictures.of(4, 1, Primaries.BT2020, (x, y) -> new double[] {values[x], values[x], values[x]});
        YuvPicture codes = encode(row, new Geometry(4, 2, ChromaLayout.LEFT));
        assertThat(IntStream.range(0, 4).map(x -> codes.sample(0, x))).containsExactly(64, 64, 64, 940);
    }

    /** Y', Cb and Cr by BT.2100. */
    private static double[] exact(LinearFrame light, Transfer transfer, int pixel) {
        double[] rgb = {light.red()[pixel], light.green()[pixel], light.blue()[pixel]};
        double nits = 0.2627 * rgb[0] + 0.6780 * rgb[1] + 0.0593 * rgb[2];
        double gain = transfer == Transfer.PQ ? 1 : nits > 0 ? Math.pow(nits / 1000, 1 / 1.2) / nits : 0;
        Arrays.setAll(rgb, channel -> Math.min(transfer.encode(gain * rgb[channel]), 1));
        double luma = 0.2627 * rgb[0] + 0.6780 * rgb[1] + 0.0593 * rgb[2];
        return new double[] {luma, (rgb[2] - luma) / 1.8814, (rgb[0] - luma) / 1.4746};
    }

    private static YuvPicture encode(LinearFrame picture, Geometry geometry) {
        return new VideoSignal(geometry, Primaries.BT2020, Transfer.PQ, Workers.NONE).encode(picture);
    }
}
