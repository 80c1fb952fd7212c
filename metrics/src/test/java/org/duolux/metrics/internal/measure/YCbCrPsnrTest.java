package org.duolux.metrics.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.duolux.format.Primaries;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.Pictures;
import org.duolux.metrics.internal.plane.YCbCrPlanes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YCbCrPsnrTest {
    private static final double ONE_CODE_DECIBELS = 20 * Math.log10(1020);

    /** The other luma sample is 0, and must not weigh on the chroma. */
    @ParameterizedTest
    @CsvSource({"64, 0.5", "300, 0.5", "500, 1", "700, 2", "900, 4", "1019, 4"})
    void theWeightFollowsTheReferencesLuma(float luma, double weight) {
        var reference = new YCbCrPlanes(Pictures.row(luma, 0), Pictures.row(512), Pictures.row(512));
        var test = new YCbCrPlanes(Pictures.row(luma + 1, 0), Pictures.row(511), Pictures.row(512));
        YCbCrPsnr score = YCbCrPsnr.weighted(reference, test, Workers.NONE);
        assertThat(score.lumaDecibels()).isCloseTo(ONE_CODE_DECIBELS - 10 * Math.log10(weight / 2), within(1e-9));
        assertThat(score.cbDecibels()).isCloseTo(ONE_CODE_DECIBELS - 10 * Math.log10(weight), within(1e-9));
        assertThat(score.crDecibels()).isEqualTo(Decibels.CEILING);
        assertThat(YCbCrPsnr.of(reference, test).cbDecibels()).isCloseTo(ONE_CODE_DECIBELS, within(1e-9));
    }

    @Test
    void lightBecomesTheCodesOfHdr10() {
        YCbCrPlanes red = YCbCrPlanes.ofLight(Pictures.flat(Primaries.BT2020, 10_000, 0, 0), Workers.NONE);
        assertThat(red.luma().mean()).isCloseTo(64 + 876 * 0.2627, within(0.01));
        assertThat(red.cb().mean()).isCloseTo(512 - 896 * 0.2627 / 1.8814, within(0.01));
        assertThat(red.cr().mean()).isCloseTo(960, within(0.01));
        assertThat(red.cr().samples()).hasSize(4);
    }
}
