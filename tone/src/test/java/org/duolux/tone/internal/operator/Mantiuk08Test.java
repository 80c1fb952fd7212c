package org.duolux.tone.internal.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.stream.IntStream;
import org.duolux.format.LinearFrame;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Mantiuk08Test {
    private static final LinearFrame RIPPLED_RAMP = Frames.grey(
            256, 64, (x, y) -> Math.pow(10, -1 + 5 * Math.pow(x / 255.0, 2) + 0.1 * Math.sin(2 * Math.PI * x / 8)));

    @Test
    void theDisplayLosesContrastInSunlight() {
        assertThat(display("").nits(0.5)).isCloseTo(44.344, within(1e-3));
        assertThat(display("").decades()).isCloseTo(2.3054, within(1e-4));
        assertThat(display("lux=10000").decades()).isCloseTo(0.8515, within(1e-4));
        assertThat(display("display=lcd_office,peak=300")).isEqualTo(new DisplayModel(2.2, 300, 0.8, 400, 0.01));
    }

    @Test
    void sensitivityAndResponse() {
        assertThat(Mantiuk08.sensitivity(3.75, 1000)).isCloseTo(173.960, within(1e-3));
        assertThat(Mantiuk08.sensitivity(3.75, 1)).isCloseTo(58.648, within(1e-3));
        assertThat(Mantiuk08.response(0.01, 100)).isCloseTo(4.3332, within(1e-4));
        assertThat(Mantiuk08.response(0.1, 100)).isCloseTo(21.1253, within(1e-4));
        assertThat(Mantiuk08.response(0.5, 100)).isCloseTo(36.4769, within(1e-4));
    }

    /** The log10 of display luminance from pfstmo 2.1.0, for scene luminances from 0.1 to 10000 cd/m². */
    @ParameterizedTest
    @CsvSource({"60, 0.112 0.938 1.410 1.777 2.040 2.301", "10000, 1.567 1.937 2.098 2.219 2.305 2.365"})
    void findsTheAuthorsCurve(int lux, String expected) {
        double[] curve =
                new Mantiuk08(new MethodParameters("", "lux=" + lux)).curve(new Scene(RIPPLED_RAMP, Workers.NONE));
        String[] levels = expected.split(" ", -1);
        for (int i = 0; i < levels.length; i++) {
            assertThat(curve[(int) Math.round(ContrastCensus.position(Math.pow(10, i - 1)))])
                    .isCloseTo(Double.parseDouble(levels[i]), within(0.003));
        }
    }

    /** Pixel 0 has 0.1 cd/m², and is to be shown with 10^1.567. */
    @Test
    void codesTheSignalThatGivesThatLightOnTheDisplay() throws IOException {
        float light = Frames.luminance(Frames.operator("mantiuk08:lux=10000").map(RIPPLED_RAMP, true))
                .at(0);
        assertThat(Math.log10(display("lux=10000").nits(Transfer.BT709.encode(light))))
                .isCloseTo(1.567, within(0.003));
    }

    @Test
    void aWhiteLevelKeepsADimSceneDim() throws IOException {
        LinearFrame dim = Frames.grey(64, 16, (x, y) -> 0.1 + x / 64.0);
        assertThat(Frames.luminance(Frames.operator("mantiuk08").map(dim, true)).max())
                .isGreaterThan(0.6f);
        assertThat(Frames.luminance(Frames.operator("mantiuk08:white=100").map(dim, true))
                        .max())
                .isLessThan(0.3f);
    }

    @Test
    void theTemporalFilterPassesHalfAStepAfter17FramesAndOvershoots() {
        var adaptation = new Adaptation(Frames.RATE, Adaptation.USUAL_SECONDS);
        adaptation.lowPass("step", new double[] {0});
        double[] response = IntStream.range(0, 200)
                .mapToDouble(frame -> adaptation.lowPass("step", new double[] {1})[0])
                .toArray();
        assertThat(response[0]).isCloseTo(2.19606e-4, within(1e-9));
        assertThat(response[16]).isLessThan(0.5);
        assertThat(response[17]).isGreaterThan(0.5);
        assertThat(IntStream.range(0, 200).mapToDouble(i -> response[i]).max().orElseThrow())
                .isCloseTo(1.082, within(1e-3));
    }

    private static DisplayModel display(String parameters) {
        return DisplayModel.of(new MethodParameters("", parameters));
    }
}
