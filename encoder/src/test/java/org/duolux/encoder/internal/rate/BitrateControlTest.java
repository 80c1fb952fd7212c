package org.duolux.encoder.internal.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import org.duolux.format.Rational;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The encoder here is a formula: a frame's bytes halve for each 5.5 of rate factor, and arrive ten frames late. */
class BitrateControlTest {
    private static final int FRAMES = 500;
    private static final int DELAY = 10;

    /** At 25 frames a second and 0.12 bits a pixel, this is the first guess for a rate factor of 20. */
    private static final int BYTES_PER_FRAME = 15_000;

    @ParameterizedTest
    @CsvSource({"3000000, 20", "6000000, 14.5", "750000, 31", "1, 51", "9000000000, 0"})
    void startsFromTheBitsForEachPixel(long bitsPerSecond, double crf) {
        assertThat(control(bitsPerSecond).nominal().crf()).isCloseTo(crf, within(1e-9));
    }

    @Test
    void onePassSettlesInSmallStepsOnTheRateFactorThatFits() {
        BitrateControl control = control(3_000_000);
        double[] crfs = encode(control, frame -> 2);
        assertThat(control.ratio()).isCloseTo(1, within(0.01));
        assertThat(crfs[FRAMES - 100]).isCloseTo(25.5, within(0.2));
        for (int frame = 1; frame < FRAMES; frame++) {
            assertThat(crfs[frame]).isCloseTo(crfs[frame - 1], within(0.4001));
        }
    }

    /** The mean complexity is 2, so one rate factor of 25.5 meets the rate. */
    @Test
    void aSecondPassHoldsOneRateFactorThroughEasyAndHardFrames() {
        IntToDoubleFunction complexity = frame -> frame < FRAMES / 2 ? 0.5 : 3.5;
        BitrateControl first = control(3_000_000);
        assertThat(Arrays.stream(encode(first, complexity)).min().orElseThrow()).isLessThan(16);
        BitrateControl second = first.nextPass();
        assertThat(Arrays.stream(encode(second, complexity)))
                .allSatisfy(crf -> assertThat(crf).isCloseTo(25.5, within(0.05)));
        assertThat(second.ratio()).isCloseTo(1, within(0.001));
    }

    @Test
    void reportsARateThatItCannotReach() {
        BitrateControl control = control(1);
        assertThat(encode(control, frame -> 1)).containsOnly(51);
        assertThat(control.ratio()).isCloseTo(3_000_000 * Math.pow(2, -31 / 5.5), withinPercentage(1));
        BitrateControl second = control.nextPass();
        encode(second, frame -> 1);
        assertThat(second.isOutOfReach()).isTrue();
    }

    /** Under a rate factor of 6 the size halves every 2, as where a residual takes over, and nothing can be steered. */
    @ParameterizedTest
    @ValueSource(longs = {9_000_000, 19_000_000, 24_000_000, 40_000_000, 90_000_000})
    void laterPassesLearnHowFastTheSizeFalls(long bitsPerSecond) {
        var control = new BitrateControl(bitsPerSecond, new Rational(25, 1), 300_000, OptionalLong.of(FRAMES), false);
        for (int pass = 1; pass <= 6; pass++) {
            control = pass == 1 ? control : control.nextPass();
            double crf = control.nominal().crf();
            assertThat(encode(control, frame -> Math.pow(2, Math.max(6 - crf, 0) * (1 / 2.0 - 1 / 5.5))))
                    .containsOnly(crf);
        }
        assertThat(control.ratio()).isCloseTo(1, within(0.03));
        assertThat(control.isOutOfReach()).isFalse();
    }

    private static BitrateControl control(long bitsPerSecond) {
        return new BitrateControl(bitsPerSecond, new Rational(25, 1), 1_000_000, OptionalLong.of(FRAMES), true);
    }

    /** Gives each frame's rate factor. */
    private static double[] encode(BitrateControl control, IntToDoubleFunction complexity) {
        double[] crfs = new double[FRAMES];
        for (int frame = 0; frame < FRAMES + DELAY; frame++) {
            if (frame < FRAMES) {
                crfs[frame] = control.qualityOf(frame).crf();
            }
            int done = frame - DELAY;
            if (done >= 0) {
                double bytes = BYTES_PER_FRAME * complexity.applyAsDouble(done) * Math.pow(2, (20 - crfs[done]) / 5.5);
                control.spent(done, (int) Math.round(bytes));
            }
        }
        return crfs;
    }
}
