package org.duolux.media.internal.image.still;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.duolux.decoder.internal.display.CurveTable;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SampleCodingTest {
    @ParameterizedTest
    @CsvSource({"PQ, 0.58069, 203", "PQ, 1, 10000", "HLG, 0.75, 203.15", "SRGB, 0.5, 21.404", "BT709, 0.5, 18.946"})
    void decodesKnownLevels(Transfer transfer, float signal, double nits) {
        var raster = new Raster(1, 1);
        raster.plane(0)[0] = signal;
        raster.spreadGrey();
        LinearFrame light = LinearFrame.copyOf(new SampleCoding(Primaries.BT2020, transfer, 100).decode(raster));
        assertThat((double) light.blue()[0]).isCloseTo(nits, withinPercentage(0.01));
    }

    @ParameterizedTest
    @EnumSource(Transfer.class)
    void tablesKeepWithinATenthOfASixteenBitCode(Transfer transfer) {
        var decoder = new CurveTable(transfer::decode, 1);
        var encoder = new CurveTable(transfer::encode, 10_000);
        double worst = 0;
        for (int code = 1; code <= Character.MAX_VALUE; code++) {
            float signal = (float) code / Character.MAX_VALUE;
            worst = Math.max(worst, Math.abs(encoder.apply((float) transfer.decode(signal)) - signal));
            worst = Math.max(worst, Math.abs(transfer.encode(decoder.apply(signal)) - signal));
        }
        assertThat(worst * Character.MAX_VALUE).isLessThan(0.1);
    }
}
