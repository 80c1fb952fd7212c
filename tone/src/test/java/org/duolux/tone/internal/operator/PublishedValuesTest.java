package org.duolux.tone.internal.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import org.assertj.core.data.Percentage;
import org.duolux.format.LinearFrame;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.plane.FloatPlane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishedValuesTest {
    private static final Percentage CLOSE = withinPercentage(0.01);

    private static MethodParameters with(String pairs) {
        return new MethodParameters("test", pairs);
    }

    @ParameterizedTest
    @CsvSource({"0.18, 0.154258", "1, 0.53125", "4, 1"})
    void reinhard(float scaled, float expected) {
        assertThat(Reinhard02.curve(scaled, scaled, 4)).isCloseTo(expected, CLOSE);
    }

    @Test
    void reinhardPutsTheKeyAtMiddleGrey() throws IOException {
        LinearFrame scene = Frames.grey(3, 1, (x, y) -> 5 * Math.pow(10, x));
        assertThat(Frames.luminance(Frames.operator("reinhard02:white=4").map(scene, true))
                        .at(1))
                .isCloseTo(0.154258f, CLOSE);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0.029615", "1, 0.180988", "10, 0.515181", "100, 0.811045", "1000, 1"})
    void drago(double luminance, double expected) {
        assertThat(new Drago03(with("")).curve(luminance, 1000)).isCloseTo(expected, CLOSE);
    }

    @Test
    void durand() {
        float compression = new Durand02(with("contrast=5")).compression(5 * Stops.PER_DECADE);
        assertThat(compression).isCloseTo(0.139794f, CLOSE);
        assertThat(Durand02.luminance(0, 0, (float) (3 * Stops.PER_DECADE), compression))
                .isCloseTo(0.3807f, within(1e-4f));
    }

    @ParameterizedTest
    @CsvSource({"0.01, 1.412538", "0.1, 1", "1, 0.707946"})
    void fattal(float magnitude, float expected) {
        assertThat(new Fattal02(with("beta=0.85")).attenuation(magnitude, 0.1f)).isCloseTo(expected, CLOSE);
    }

    @ParameterizedTest
    @CsvSource({"129, 67", "300, 2", "23, 23"})
    void fattalWithBetaOfOneReturnsItsInput(int width, int height) {
        var scene = new Scene(Frames.grey(width, height, (x, y) -> x > 2 * y ? 3000 : 1 + x % 5), Workers.NONE);
        FloatPlane result = new Fattal02(with("beta=1")).compress(scene, new Adaptation(Frames.RATE, 0));
        assertThat(result.values()).containsExactly(scene.stops().values(), within(0.02f));
    }

    @Test
    void pattanaik() {
        assertThat(Pattanaik00.coneSigma(1)).isCloseTo(75.345, CLOSE);
        assertThat(Pattanaik00.rodSigma(1)).isCloseTo(9.8945, CLOSE);
        assertThat(Pattanaik00.coneSigma(1000)).isCloseTo(7556.90, CLOSE);
        assertThat(Pattanaik00.rodSigma(1000)).isCloseTo(3128.90, CLOSE);
        assertThat(Pattanaik00.coneSigma(25)).isCloseTo(646.106, CLOSE);
        assertThat(Pattanaik00.DISPLAY_WHITE).isCloseTo(0.23163, within(1e-5));
        assertThat(Pattanaik00.DISPLAY_BLACK).isCloseTo(0.02345, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"0.01, 2.306, 0.299", "0.1, 15.623, 0.210", "1, 53.745, 0.105", "3, 86.381, 0.077"})
    void mantiuk(float contrast, float response, float gain) {
        assertThat(Transducer.response(-contrast)).isCloseTo(-response, within(2e-3f));
        assertThat(new Mantiuk06(false, with("")).mapped(contrast) / contrast).isCloseTo(gain, within(1e-3f));
    }

    @Test
    void unchangedContrastsGiveThePictureBack() {
        FloatPlane picture = Frames.luminance(Frames.grey(45, 31, (x, y) -> 1 + (x > y ? 2 : 0.1 * (x % 3))));
        FloatPlane result = new ContrastPyramid(picture).solve(new FloatPlane(45, 31), Workers.NONE);
        float mean = (float) picture.mean();
        assertThat(result.derive(Workers.NONE, i -> result.at(i) + mean).values())
                .containsExactly(picture.values(), within(0.02f));
    }

    @Test
    void mai() {
        assertThat(Mai11.slopes(new double[] {0.01, 0.08, 0.27, 0.64}, 0.5))
                .containsExactly(new double[] {51, 102, 153, 204}, within(1e-9));
        assertThat(Mai11.slopes(new double[] {0.001, 0, 0.008, 0.991}, 0.5))
                .containsExactly(new double[] {92.864, 0, 185.728, 231.408}, within(1e-2));
    }

    @Test
    void optimalExposureGivesUpTheFewForTheMany() throws IOException {
        LinearFrame scene = Frames.grey(100, 10, (x, y) -> x < 5 ? 1e5 : x);
        FloatPlane shown = Frames.luminance(Frames.operator("exposure").map(scene, true));
        assertThat(shown.at(0)).isGreaterThan(1);
        assertThat(shown.at(99)).isLessThanOrEqualTo(1);
        assertThat(shown.at(5)).isGreaterThanOrEqualTo(1f / 256);
    }

    @Test
    void bt2390KeepsShadowsAndEndsAtWhite() {
        var eetf = new Bt2390(with("white=100"));
        assertThat(eetf.curve(25, 1000)).isEqualTo(25);
        assertThat(eetf.curve(100, 1000)).isBetween(25.0, 99.0);
        assertThat(eetf.curve(1000, 1000)).isCloseTo(100, CLOSE);
    }

    @ParameterizedTest
    @CsvSource({"HUE, 0.3, 0.5375", "HUE, 0.5, 0.7301", "HUE, 1, 1", "LUMINANCE, 0.3, 0.6531", "LUMINANCE, 0.5, 0.8073"
    })
    void saturation(ColourCorrection.Form form, double slope, double expected) {
        assertThat(form.saturation(slope)).isCloseTo(expected, within(1e-4));
    }

    @Test
    void pouliLeavesAPlainExposureAlone() {
        LinearFrame colour = Frames.grey(1, 1, (x, y) -> 40);
        colour.red()[0] = 90;
        var scene = new Scene(colour, Workers.NONE);
        LinearFrame shown = Pouli13.correct(
                scene, scene.relit(scene.derive(i -> scene.nits().at(i) / 100), 1), 100);
        assertThat(shown.red()[0]).isCloseTo(0.9f, within(1e-3f));
        assertThat(shown.blue()[0]).isCloseTo(0.4f, within(1e-3f));
    }
}
