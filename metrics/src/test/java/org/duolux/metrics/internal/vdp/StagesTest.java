package org.duolux.metrics.internal.vdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.fourier.Fft2d;
import org.duolux.metrics.internal.fourier.Filter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StagesTest {
    @ParameterizedTest
    @CsvSource({"1, 3.7602, 0.46691", "100, 2.3990, 0.55257"})
    void optics(double nits, double pupil, double modulation) {
        assertThat(OpticalTransfer.pupilMillimetres(nits)).isCloseTo(pupil, within(1e-4));
        assertThat(OpticalTransfer.modulation(10, pupil)).isCloseTo(modulation, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"1,1,30.707", "1,4,56.365", "1,16,3.135", "100,1,42.910", "100,4,163.581", "100,16,41.900", "1,0,0"})
    void contrastSensitivity(double nits, double cyclesPerDegree, double expected) {
        assertThat(new DalyCsf(nits, 1, 0.5).sensitivity(cyclesPerDegree, 0)).isCloseTo(expected, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "0.001,7.27",
        "0.01,26.59",
        "0.1,75.99",
        "1,189.55",
        "10,395.95",
        "100,697.88",
        "1000,1062.72",
        "1e4,1444.14"
    })
    void jndScale(float nits, float expected) {
        assertThat(JndScale.CURVE.at(nits)).isCloseTo(expected, withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0.1, 1.030935", "-1, 6.001157"})
    void thresholdElevation(float signal, float expected) {
        assertThat(Masking.elevation(signal)).isCloseTo(expected, within(2e-6f));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.084595", "1, 0.632121", "1.5, 0.983974"})
    void detection(float thresholds, float expected) {
        assertThat(PsychometricFunction.probability(PsychometricFunction.evidence(thresholds)))
                .isCloseTo(expected, within(1e-6f));
    }

    @Test
    void theChannelsSumToTheWidestMesa() {
        var fft = new Fft2d(64, 50, Workers.NONE);
        List<CortexTransform.Channel> channels = CortexTransform.channels(fft);
        float[][] expected =
                fft.isotropicFilter(f -> CortexTransform.mesa(0, f)).gains();
        assertThat(channels).hasSize(31);
        for (int row = 0; row < 50; row++) {
            for (int column = 0; column < 64; column++) {
                float sum = 0;
                for (CortexTransform.Channel channel : channels) {
                    float gain = 1;
                    for (Filter factor : channel.factors()) {
                        gain *= row < factor.rows() ? factor.gains()[row][column] : 0;
                    }
                    sum += gain;
                }
                assertThat(sum).isCloseTo(expected[row][column], within(1e-5f));
            }
        }
    }

    @Test
    void theDefaultViewingIsTheAuthors() {
        assertThat(ViewingConditions.DEFAULT.pixelsPerDegree()).isCloseTo(29.7877, within(1e-4));
    }
}
