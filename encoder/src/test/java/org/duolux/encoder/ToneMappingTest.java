package org.duolux.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.testing.Pictures;
import org.duolux.tone.internal.look.ToneCurve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default SDR picture over time. */
class ToneMappingTest {
    @TempDir
    private Path folder;

    private static LinearFrame scene(double gain, boolean mirrored) {
        return Pictures.of(
                64,
                64,
                Primaries.BT2020,
                (x, y) -> Pictures.grey(gain * Math.pow(10, (mirrored ? 63 - x : x) / 21.0 - 1.5)));
    }

    private double[] sdrMeans(List<LinearFrame> frames) throws IOException {
        Path file = Clips.encode(
                folder.resolve("clip.mp4"), frames, EncoderSettings.builder().crf(12));
        return Clips.sdrGreens(file).stream()
                .mapToDouble(pixels -> Arrays.stream(pixels).average().orElseThrow())
                .toArray();
    }

    @Test
    void thePictureReachesWhiteAndIsWellExposed() throws IOException {
        int[] greens = Clips.sdrGreens(
                        Clips.encode(folder.resolve("clip.mp4"), List.of(scene(30, false)), EncoderSettings.builder()))
                .get(0);
        assertThat(Math.pow(greens[21] / (double) greens[0], 2.4))
                .as("the shadows keep their tenfold ratio")
                .isCloseTo(10, within(1.5));
        assertThat(greens[63]).isCloseTo((int) (255 * ToneCurve.PEAK_SIGNAL), within(2));
        assertThat(greens[63] - greens[60])
                .as("the highlights keep their detail")
                .isGreaterThan(6);
        assertThat(Arrays.stream(greens).average().orElseThrow()).isBetween(100.0, 130.0);
    }

    @Test
    void aLampLitSceneStaysDarkerThanAnEvenlyLitOne() throws IOException {
        LinearFrame lamp = scene(3, false);
        for (float[] plane : List.of(lamp.red(), lamp.green(), lamp.blue())) {
            Arrays.fill(plane, 0, 64, 50_000);
        }
        // The mean luminance alone would put it at about 100.
        assertThat(sdrMeans(List.of(lamp))[0]).isBetween(60.0, 88.0);
    }

    @Test
    void aLightThatBlinksDoesNotPumpTheRest() throws IOException {
        List<LinearFrame> frames =
                IntStream.range(0, 40).mapToObj(frame -> scene(30, false)).toList();
        for (int frame = 0; frame < 40; frame += 5) {
            Arrays.fill(frames.get(frame).green(), 0, 20, 6000);
        }
        List<int[]> greens = Clips.sdrGreens(Clips.encode(
                folder.resolve("clip.mp4"), frames, EncoderSettings.builder().crf(12)));
        for (int frame = 1; frame < 40; frame++) {
            assertThat(greens.get(frame)[40 * 64 + 32]).isCloseTo(greens.get(frame - 1)[40 * 64 + 32], within(2));
        }
    }

    @Test
    void aCutStartsAfreshWithAKeyframe() throws IOException {
        List<LinearFrame> frames = IntStream.range(0, 40)
                .mapToObj(frame -> frame < 20 ? scene(200, false) : scene(5, true))
                .toList();
        double[] means = sdrMeans(frames);
        assertThat(means[19]).isCloseTo(means[0], within(0.5));
        assertThat(means[20]).isCloseTo(means[39], within(0.5)).isGreaterThan(85);
        assertThat(Clips.survey(folder.resolve("clip.mp4")).keyframes()).isEqualTo(2);
    }

    @Test
    void aFadeIsSmoothAndReachesBlack() throws IOException {
        double[] means = sdrMeans(IntStream.range(0, 60)
                .mapToObj(frame -> scene(40 * Math.pow(1 - frame / 59.0, 2.4), false))
                .toList());
        for (int frame = 1; frame < means.length; frame++) {
            assertThat(means[frame] - means[frame - 1]).as("frame %d", frame).isBetween(-9.0, 1.0);
        }
        assertThat(means[59]).isLessThan(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, Double.POSITIVE_INFINITY})
    void motionGuidedRoundingMovesNoSampleByAWholeCode(double delta) throws IOException {
        List<LinearFrame> master = Clips.waves(70, 50, 6);
        List<int[]> plain = Clips.sdrGreens(Clips.encode(
                folder.resolve("plain.mp4"), master, EncoderSettings.builder().crf(1)));
        List<int[]> guided = Clips.sdrGreens(Clips.encode(
                folder.resolve("guided.mp4"),
                master,
                EncoderSettings.builder().crf(1).motionGuidance(delta)));
        assertThat(IntStream.range(0, 70 * 50)
                        .map(i -> Math.abs(plain.get(5)[i] - guided.get(5)[i]))
                        .average()
                        .orElseThrow())
                .isBetween(0.05, 1.0);
    }
}
