package org.duolux.metrics.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PuPsnrTest {
    @ParameterizedTest
    @CsvSource({"0.005,0", "0.1,5.7171", "1,36.5439", "10,123.6475", "100,256.3839", "1000,420.0969", "1e4,595.3939"})
    void theTableFollowsThePublishedScale(float nits, float units) {
        assertThat(PuPsnr.PU21.at(nits)).isCloseTo(units, within(1e-3f));
    }

    @Test
    void oneNitInAHundred() {
        assertThat(PuPsnr.of(Pictures.flat(100), Pictures.flat(101), Workers.NONE))
                .isCloseTo(51.952, within(2e-3));
    }

    @Test
    void notANumberCountsAsBlackAndEqualPicturesScoreTheCeiling() {
        assertThat(PuPsnr.of(Pictures.flat(0), Pictures.flat(Double.NaN), Workers.NONE))
                .isEqualTo(Decibels.CEILING);
    }
}
