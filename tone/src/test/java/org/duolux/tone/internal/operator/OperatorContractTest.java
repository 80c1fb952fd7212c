package org.duolux.tone.internal.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.ToneMapping;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class OperatorContractTest {
    private static final LinearFrame RAMP = Frames.grey(70, 66, (x, y) -> Math.pow(1.15, x) * (1 + y % 2 * 0.1));

    static List<String> operators() {
        return OperatorChoice.names();
    }

    @ParameterizedTest
    @MethodSource("operators")
    void givesFiniteLightForAwkwardFrames(String name) throws IOException {
        double[] extremes = {0, -5, 1e30, Double.NaN, Double.POSITIVE_INFINITY, 1};
        for (LinearFrame frame : List.of(
                Frames.grey(1, 1, (x, y) -> 10),
                Frames.grey(1, 9, (x, y) -> y),
                Frames.grey(40, 30, (x, y) -> 0),
                Frames.grey(13, 7, (x, y) -> extremes[x % extremes.length]))) {
            assertThat(Arrays.stream(doubles(Frames.operator(name).map(frame, true))))
                    .allMatch(light -> light >= 0 && Double.isFinite(light));
        }
    }

    @ParameterizedTest
    @MethodSource("operators")
    void keepsABlackFrameBlack(String name) throws IOException {
        assertThat(Frames.luminance(Frames.operator(name).map(Frames.grey(8, 8, (x, y) -> 0), true))
                        .max())
                .isLessThan(1e-3f);
    }

    @ParameterizedTest
    @MethodSource("operators")
    void remembersWithinAShotAndForgetsAtACut(String name) throws IOException {
        LinearFrame other = Frames.grey(70, 66, (x, y) -> 1 + y);
        double[] fresh = doubles(Frames.operator(name).map(RAMP, true));
        VideoOperator operator = Frames.operator(name);
        operator.map(other, true);
        assertThat(doubles(operator.map(RAMP, false))).isNotEqualTo(fresh);
        assertThat(doubles(operator.map(RAMP, true))).isEqualTo(fresh);
    }

    @ParameterizedTest
    @MethodSource("operators")
    void doesNotDependOnTheThreads(String name) throws IOException {
        try (var workers = new Workers(3)) {
            assertThat(doubles(OperatorChoice.of(ToneMapping.of(name), notice -> {})
                            .start(Frames.RATE, workers)
                            .map(RAMP, true)))
                    .isEqualTo(doubles(Frames.operator(name).map(RAMP, true)));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "drago | is not a .cube file or one of",
                "drago03:bias=2 | bias must be a number from 0.5 to 1",
                "drago03:bias | expected key=value",
                "drago03:key=1 | it takes bias, colour, saturation, smoothing",
                "mai11:colour=red | one of hue, luminance, pouli"
            })
    void namesWhatIsWrong(String text, String message) {
        assertThatThrownBy(() -> OperatorChoice.of(ToneMapping.of(text), notice -> {}))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    private static double[] doubles(LinearPicture picture) {
        float[] green = LinearFrame.copyOf(picture).green();
        return IntStream.range(0, green.length).mapToDouble(i -> green[i]).toArray();
    }
}
