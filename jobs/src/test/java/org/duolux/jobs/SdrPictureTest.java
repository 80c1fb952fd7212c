package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.testing.Pictures;
import org.duolux.tone.ToneMapping;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a viewer sees of a graded master: its colours, its levels and the controls. */
class SdrPictureTest {
    private static final int SIDE = 32;

    @TempDir
    Path folder;

    private static LinearFrame flat(double red, double green, double blue) {
        return Pictures.of(SIDE, SIDE, Primaries.BT709, (x, y) -> new double[] {red, green, blue});
    }

    private static EncoderSettings.Builder graded() {
        return EncoderSettings.builder().crf(4).gradedPeak(1000).overwrite(true);
    }

    /** The SDR signal of each frame's middle pixel. */
    private List<int[]> shown(EncoderSettings.Builder settings, String mapping, List<LinearFrame> frames)
            throws IOException {
        return shown(settings, ToneMapping.of(mapping), frames);
    }

    private List<int[]> shown(EncoderSettings.Builder settings, ToneMapping mapping, List<LinearFrame> frames)
            throws IOException {
        var studio = new Studio(Files.createTempDirectory(folder, "clip"));
        studio.stills("master", frames.size(), frames::get);
        studio.job("master").settings(settings.build()).toneMapping(mapping).writeTo(studio.path("out.mp4"));
        List<int[]> pixels = new ArrayList<>();
        try (var in = HdrReader.open(studio.path("out.mp4"))) {
            int[] argb = new int[SIDE * SIDE];
            for (HdrFrame frame = in.read(); frame != null; frame = in.read()) {
                frame.toSdrArgb(argb);
                int middle = argb[SIDE * SIDE / 2 + SIDE / 2];
                pixels.add(new int[] {middle >> 16 & 255, middle >> 8 & 255, middle & 255});
                frame.close();
            }
        }
        return pixels;
    }

    private static double light(int signal) {
        return Math.pow(signal / 255.0, 2.4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "bt2390:saturation=1"})
    void aBrightOrangeStaysOrange(String mapping) throws IOException {
        int[] rgb = shown(graded(), mapping, List.of(flat(900, 360, 90))).get(0);
        double hue = (light(rgb[1]) - light(rgb[2])) / (light(rgb[0]) - light(rgb[2]));
        assertThat(hue).isCloseTo(1 / 3.0, within(0.04));
        assertThat(light(rgb[2]) / light(rgb[0])).isLessThan(0.2);
    }

    @Test
    void nightStaysNightAndAFlashChangesNothingAroundIt() throws IOException {
        List<int[]> rgb = shown(
                graded(),
                "default",
                DoubleStream.of(32, 32, 1000, 32, 2, 0)
                        .mapToObj(nits -> flat(nits, nits, nits))
                        .toList());
        assertThat(rgb.get(3)[1]).isCloseTo(rgb.get(1)[1], within(1));
        assertThat(light(rgb.get(1)[1]) / light(rgb.get(4)[1])).isBetween(8.0, 16.5);
        assertThat(rgb.get(2)[1]).isBetween(235, 245);
        assertThat(rgb.get(5)).containsOnly(0);
    }

    @Test
    void eachControlMovesItsOwnPartOfThePicture() throws IOException {
        List<LinearFrame> frames = List.of(flat(3, 3, 3), flat(203, 203, 203), flat(40, 20, 10));
        List<int[]> usual = shown(graded(), "default", frames);
        assertThat(light(shown(graded(), "default:exposure=1", frames).get(0)[1]) / light(usual.get(0)[1]))
                .isCloseTo(2, within(0.25));
        assertThat(light(shown(graded(), "default:white=406", frames).get(0)[1]) / light(usual.get(0)[1]))
                .isCloseTo(0.5, within(0.08));
        assertThat(shown(graded(), "default:contrast=1.3", frames).get(0)[1]).isLessThan(usual.get(0)[1] - 5);
        assertThat(shown(graded(), "default:roll-off=2", frames).get(1)[1]).isGreaterThan(usual.get(1)[1] + 5);
        assertThat(shown(graded(), "default:peak=4000", frames).get(1)[1]).isLessThan(usual.get(1)[1] - 5);
        int[] pale = shown(graded(), "default:saturation=0.5", frames).get(2);
        assertThat((pale[0] - pale[2]) / (double) (usual.get(2)[0] - usual.get(2)[2]))
                .isCloseTo(0.5, within(0.08));
    }

    @Test
    void aShotListStartsEachLookAtItsFrame() throws IOException {
        ToneMapping mapping =
                ToneMapping.DEFAULT.shots(Files.writeString(folder.resolve("shots.txt"), "2 exposure=-2\n3\n"));
        List<int[]> rgb = shown(graded(), mapping, Collections.nCopies(4, flat(8, 8, 8)));
        assertThat(light(rgb.get(1)[1]) / light(rgb.get(2)[1])).isCloseTo(4, within(0.6));
        assertThat(rgb.get(3)[1]).isCloseTo(rgb.get(0)[1], within(1));
        assertThatThrownBy(() -> shown(graded().layers(1), mapping, List.of(flat(8, 8, 8))))
                .hasMessageContaining("two layers");
    }
}
