package org.duolux.tone.internal.effect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.support.Workers;
import org.duolux.testing.Pictures;
import org.duolux.tone.internal.operator.Frames;
import org.duolux.tone.internal.plane.FloatPlane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EffectsTest {
    private static final int SIDE = 120;

    @ParameterizedTest
    @CsvSource({"0.01, 0.30481", "1, 0.46691", "100, 0.55257"})
    void theOpticsPassTheirShareOfAGrating(double nits, double share) throws IOException {
        assertThat(Glare.transfer(10, nits)).isCloseTo(share, within(1e-5));
        assertThat(passed("glare:veil=0,above=0,ppd=60", nits, 6)).isCloseTo(share, within(0.02));
    }

    @Test
    void glareVeilsTheSurroundingsOfALampAndLeavesAnEvenPictureAlone() throws IOException {
        FloatPlane lit = seen("glare", Frames.grey(SIDE, SIDE, (x, y) -> x == 60 && y == 60 ? 1e5 : 1));
        assertThat(lit.at(70, 60)).isGreaterThan(lit.at(90, 60)).isGreaterThan(3);
        assertThat(lit.mean()).isCloseTo(1 + 1e5 / SIDE / SIDE, within(0.05));
        FloatPlane even = seen("glare:above=0", Frames.grey(SIDE, 7, (x, y) -> 500));
        assertThat(List.of(even.min(), even.max())).allMatch(nits -> Math.abs(nits - 500) < 0.01);
    }

    @ParameterizedTest
    @CsvSource({
        "0.001, 0.97561, 3.007, 0.03022", "0.01, 0.8, 5.309, 0.03216",
        "1, 0.03846, 31.528, 0.16082", "100, 0.00040, 47.514, 0.53054"
    })
    void rodsAcuityAndKey(float nits, float rods, double cyclesPerDegree, double key) {
        assertThat(NightVision.rodShare(nits)).isCloseTo(rods, within(1e-5f));
        assertThat(Acuity.cyclesPerDegree(nits)).isCloseTo(cyclesPerDegree, within(1e-3));
        assertThat(NightVision.key(nits)).isCloseTo(key, within(1e-5));
    }

    @Test
    void acuityHalvesTheFinestGratingThatIsResolved() throws IOException {
        assertThat(passed("acuity", 0.001, 10)).isCloseTo(0.5, within(0.02));
        assertThat(passed("acuity", 100, 10)).isGreaterThan(0.99);
    }

    @Test
    void nightTintsWhatTheRodsSee() {
        var shown =
                Light.copyOf(Pictures.of(1, 1, Primaries.BT709, (x, y) -> new double[] {0.8, 0.4, 0.1}), Workers.NONE);
        NightVision.tint(shown, shown.luminance(), new FloatPlane(1, 1, new float[] {0.04f}), 1);
        assertThat(new float[] {
                    shown.frame().red()[0],
                    shown.frame().green()[0],
                    shown.frame().blue()[0]
                })
                .containsExactly(new float[] {0.64327f, 0.42474f, 0.34425f}, within(2e-5f));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.16082", "100, 0.18"})
    void nightDimsOnlyADarkScene(double nits, double expected) throws IOException {
        var viewing = Effects.of("night").start(Frames.clip(List.of(Frames.grey(4, 4, (x, y) -> nits))), Workers.NONE);
        viewing.read();
        assertThat(Frames.luminance(viewing.finish(Frames.grey(4, 4, (x, y) -> 0.18)))
                        .mean())
                .isCloseTo(expected, within(1e-3));
    }

    @Test
    void blurAveragesLightOverTheShutterButNotAcrossACut() {
        var blur = new MotionBlur(2.5);
        double[] means = Arrays.stream(new double[] {1000, 0, 0, 0, -7})
                .map(nits -> blur.next(
                                Light.copyOf(Frames.grey(2, 2, (x, y) -> Math.abs(nits)), Workers.NONE), nits < 0)
                        .luminance()
                        .mean())
                .toArray();
        assertThat(means).containsExactly(new double[] {1000, 500, 200, 0, 7}, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"2, 30, 40, 9.9991", "2, -3, -4, -4.6212", "20, 30, 40, 20"})
    void greyAimsForTheLargerOfLightnessAndColour(float lightness, float a, float b, float expected) {
        assertThat(100 * ColourToGrey.target(lightness / 100, a / 100, b / 100)).isCloseTo(expected, within(1e-4f));
    }

    @Test
    void greyPartsColoursOfEqualLightnessAndLeavesGreyAlone() {
        double[] red = {0.2 / 0.2126, 0, 0};
        double[] green = {0, 0.2 / 0.7152, 0};
        var colours = Light.copyOf(Pictures.of(32, 16, Primaries.BT709, (x, y) -> x < 16 ? red : green), Workers.NONE);
        ColourToGrey.apply(colours);
        assertThat(colours.frame().red()).isEqualTo(colours.frame().blue());
        assertThat(colours.luminance().at(4, 8) - colours.luminance().at(28, 8)).isGreaterThan(0.06f);

        LinearFrame ramp = Frames.grey(32, 16, (x, y) -> x * y / 512.0);
        var grey = Light.copyOf(ramp, Workers.NONE);
        ColourToGrey.apply(grey);
        assertThat(grey.frame().green()).containsExactly(ramp.green(), within(1e-4f));
    }

    @Test
    void aBadSampleSpoilsNoOther() throws IOException {
        double[] extremes = {0, -5, 1e30, Double.NaN, Double.POSITIVE_INFINITY, 1};
        for (int width : new int[] {1, 13}) {
            var viewing = Effects.of("glare,night,acuity,blur,grey")
                    .start(Frames.clip(List.of(Frames.grey(width, 3, (x, y) -> extremes[x % 6]))), Workers.NONE);
            float[] scene = LinearFrame.copyOf(
                            Objects.requireNonNull(viewing.read()).picture())
                    .green();
            float[] shown = LinearFrame.copyOf(viewing.finish(Frames.grey(width, 3, (x, y) -> 0)))
                    .green();
            assertThat(new FloatPlane(width, 3, scene).mean() + new FloatPlane(width, 3, shown).mean())
                    .isFinite();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bloom | not one of the effects glare, night",
                "glare, | '' is not one of",
                "night,night | given twice",
                "night:rods=1 | it takes none",
                "glare:ppd=60,veil=2,night | veil must be a number from 0 to 1",
                "blur:shutter=0.02 | more than one frame of clip and at most 32, not 0.5"
            })
    void namesWhatIsWrong(String text, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> seen(text, Frames.grey(2, 2, (x, y) -> 1)))
                .withMessageContaining(message);
    }

    /** The share of a faint grating's contrast that is left, in the middle of the picture. */
    private static double passed(String effect, double nits, int periodPixels) throws IOException {
        FloatPlane seen = seen(
                effect, Frames.grey(SIDE, 16, (x, y) -> nits * (1 + 0.1 * Math.cos(2 * Math.PI * x / periodPixels))));
        return (seen.at(60, 8) - seen.at(60 + periodPixels / 2, 8)) / (0.2 * nits);
    }

    private static FloatPlane seen(String effect, LinearFrame frame) throws IOException {
        var master = Effects.of(effect).onScene(Frames.clip(List.of(frame)), Workers.NONE);
        return Frames.luminance(Objects.requireNonNull(master.read()).picture());
    }
}
