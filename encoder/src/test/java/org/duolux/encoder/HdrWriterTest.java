package org.duolux.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.ReaderSettings;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HdrWriterTest {
    @TempDir
    private Path folder;

    private List<LinearFrame> roundTrip(List<LinearFrame> frames, EncoderSettings.Builder settings) throws IOException {
        return Clips.decode(Clips.encode(folder.resolve("clip.mp4"), frames, settings));
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "17, 9", "33, 31", "800, 600", "1920, 1080"})
    void anySizeDecodesAtExactlyThatSize(int width, int height) throws IOException {
        List<LinearFrame> master = Clips.waves(width, height, 1);
        assertThat(Pictures.psnr(master, roundTrip(master, EncoderSettings.builder())))
                .isGreaterThan(33);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1, false", "33, 31, 1, true", "17, 9, 2, false", "96, 64, 1, false"})
    void soDoesHevc(int width, int height, int layers, boolean fullChroma) throws IOException {
        List<LinearFrame> master = Clips.waves(width, height, 6);
        var settings = EncoderSettings.builder()
                .codec(EncoderSettings.Codec.HEVC)
                .layers(layers)
                .fullChroma(fullChroma)
                .crf(14);
        assertThat(Pictures.psnr(master, roundTrip(master, settings))).isGreaterThan(33);
    }

    @ParameterizedTest
    @EnumSource
    void everyLumaCurveGivesTheMasterBack(EncoderSettings.LumaCurve curve) throws IOException {
        List<LinearFrame> master = Clips.waves(64, 64, 3);
        assertThat(Pictures.psnr(
                        master,
                        roundTrip(
                                master,
                                EncoderSettings.builder()
                                        .layers(1)
                                        .lumaCurve(curve)
                                        .crf(8))))
                .isGreaterThan(40);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 1, 203, 1e6})
    void flatStaysFlat(double nits) throws IOException {
        for (LinearFrame frame :
                roundTrip(Collections.nCopies(3, Pictures.flat(64, 48, nits)), EncoderSettings.builder())) {
            assertThat(IntStream.range(0, 64 * 48)
                            .mapToDouble(i -> frame.green()[i])
                            .distinct())
                    .hasSize(1);
            assertThat(JndLuma.CSF.encode(Pictures.nits(frame, 9, 9))).isCloseTo(JndLuma.CSF.encode(nits), within(4.0));
        }
    }

    @Test
    void aDarkRampNeitherBandsNorPulsesAtKeyframes() throws IOException {
        LinearFrame ramp =
                Pictures.of(512, 32, Primaries.BT2020, (x, y) -> Pictures.grey(0.01 * Math.pow(100, x / 511.0)));
        List<LinearFrame> decoded = roundTrip(
                Collections.nCopies(24, ramp), EncoderSettings.builder().keyframeInterval(8));
        IntBinaryOperator code =
                (frame, x) -> (int) Math.round(JndLuma.CSF.encode(Pictures.nits(decoded.get(frame), x, 16)));
        for (int frame = 1; frame < 24; frame++) {
            double drift = 0;
            for (int x = 1; x < 512; x++) {
                // The threshold of vision is about one code; the ramp itself climbs by up to 0.7 a pixel.
                assertThat(code.applyAsInt(frame, x) - code.applyAsInt(frame, x - 1))
                        .isBetween(-2, 3);
                drift += (code.applyAsInt(frame, x) - code.applyAsInt(frame - 1, x)) / 511.0;
            }
            assertThat(drift).isCloseTo(0, within(0.5));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void extremeColoursAndLightsComeBack(int layers) throws IOException {
        double[][] patches = {{100, 0, 0}, {0, 100, 0}, {0, 0, 100}, {-10, 100, 0}, {1e9, 1e9, 1e9}, {1e-3, 1e-3, 1e-3}
        };
        LinearFrame master = Pictures.of(6 * 32, 32, Primaries.BT2020, (x, y) -> patches[x / 32]);
        LinearFrame decoded = roundTrip(
                        List.of(master), EncoderSettings.builder().layers(layers))
                .get(0);
        for (int x = 16; x < 5 * 32; x += 32) {
            assertThat(Pictures.nits(decoded, x, 16))
                    .as("patch %d", x / 32)
                    .isCloseTo(Pictures.nits(master, x, 16), withinPercentage(8));
            assertThat(Pictures.uvDistance(master, decoded, x, 16))
                    .as("patch %d", x / 32)
                    .isLessThan(0.008);
        }
        assertThat(Pictures.nits(decoded, 176, 16)).isLessThan(0.01);
    }

    @Test
    void qualityRisesAllTheWayToRateFactorZero() throws IOException {
        List<LinearFrame> master = Clips.waves(96, 64, 10);
        double last = 0;
        for (int crf : new int[] {24, 18, 12, 8, 4, 0}) {
            double psnr = Pictures.psnr(
                    master, roundTrip(master, EncoderSettings.builder().crf(crf).tunePsnr(true)));
            assertThat(psnr).as("rate factor %d", crf).isGreaterThan(last + 1);
            last = psnr;
        }
        // Rounding this clip to 8 bits alone would hold it to 54 dB.
        assertThat(last).isGreaterThan(56);
    }

    @Test
    void aBadSampleLeavesTheFileAsItWouldHaveBeen() throws IOException {
        LinearFrame frame = Pictures.of(64, 64, Primaries.BT2020, (x, y) -> Pictures.grey(1 + 9 * y));
        List<Integer> clean =
                Clips.digests(Clips.encode(folder.resolve("clean.mp4"), List.of(frame), EncoderSettings.builder()));
        frame.green()[100] = Float.POSITIVE_INFINITY;
        try (HdrWriter out = HdrWriter.create(
                folder.resolve("bad.mp4"), EncoderSettings.builder().build())) {
            out.write(frame);
            out.finish();
            assertThat(out.replacedSamples()).isOne();
        }
        assertThat(Clips.digests(folder.resolve("bad.mp4"))).isEqualTo(clean);
    }

    @Test
    void closingWithoutFinishingLeavesTheEarlierFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("clip.mp4"), "earlier");
        assertThatThrownBy(
                        () -> HdrWriter.create(file, EncoderSettings.builder().build()))
                .isInstanceOf(FileAlreadyExistsException.class);
        try (HdrWriter out =
                HdrWriter.create(file, EncoderSettings.builder().overwrite(true).build())) {
            for (LinearFrame frame : Clips.waves(32, 32, 90)) {
                out.write(frame);
            }
            assertThatThrownBy(() -> out.write(Pictures.flat(30, 32, 1)))
                    .hasMessageEndingWith("frame 90: it is 30x32, but the first frame is 32x32");
        }
        assertThat(folder.toFile().list()).containsExactly("clip.mp4");
        assertThat(file).hasContent("earlier");
    }

    @Test
    void framesKeepTheirOwnTimes() throws IOException {
        List<Duration> times =
                Stream.of(0, 40, 50, 250, 290, 300, 340).map(Duration::ofMillis).toList();
        try (HdrWriter out = HdrWriter.create(
                folder.resolve("clip.mp4"), EncoderSettings.builder().build())) {
            for (int i = 0; i < times.size(); i++) {
                out.write(Pictures.waves(32, 32, i), times.get(i).plusSeconds(5));
            }
            assertThatThrownBy(() -> out.write(Pictures.flat(32, 32, 1), Duration.ZERO))
                    .isInstanceOf(IllegalArgumentException.class);
            out.finish();
        }
        assertThat(Clips.read(folder.resolve("clip.mp4"), ReaderSettings.DEFAULT, HdrFrame::time))
                .isEqualTo(times);
    }

    @Test
    void settingsThatDoNotGoTogetherAreRefused() {
        assertThatThrownBy(() -> EncoderSettings.builder().crf(52)).hasMessageContaining("0 to 51");
        assertThatThrownBy(EncoderSettings.builder().fullChroma(true)::build).hasMessageContaining("one layer");
        assertThatThrownBy(EncoderSettings.builder().layers(1).codec(EncoderSettings.Codec.H264)::build)
                .hasMessageContaining("HEVC");
        assertThatThrownBy(EncoderSettings.builder().sdrCopy(folder).bitrate(1000)::build)
                .hasMessageContaining("copied");
    }
}
