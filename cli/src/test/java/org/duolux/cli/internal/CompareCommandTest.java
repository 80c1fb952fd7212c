package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompareCommandTest {
    @TempDir
    static Path folder;

    private static Path master;
    private static Path brighter;
    private static Path movie;

    @BeforeAll
    static void makeClips() throws IOException {
        master = MeasuringRun.scene(folder.resolve("master"), 96, 54, 3, 100);
        brighter = MeasuringRun.scene(folder.resolve("=\"a\", <b>"), 96, 54, 3, 90);
        movie = folder.resolve("movie.mp4");
        assertThat(MeasuringRun.of("encode", master, "-o", movie).status()).isZero();
    }

    @Test
    void scoresADuoluxFileAgainstItsMaster() {
        var run = MeasuringRun.of("compare", master, movie, "--json");
        assertThat(run.number("frames")).isEqualTo(3);
        assertThat(run.number("pixels_per_degree")).isCloseTo(29.79, within(0.01));
        assertThat(run.number("pu_psnr")).isBetween(25.0, 70.0);
        assertThat(run.number("delta_e_itp")).isPositive();
        assertThat(run.number("vdp_p95")).isLessThanOrEqualTo(run.number("vdp_p75"));
    }

    @Test
    void tmqiScoresTheBaseOfADuoluxFile() {
        assertThat(MeasuringRun.of("compare", master, movie, "--metric", "tmqi", "--json")
                        .number("tmqi"))
                .isBetween(0.6, 1.0);
    }

    /** A sample of every plane is 4 codes off. Its colour is so strong that the way through light would clip it. */
    @Test
    void twoPqVideosAreScoredOnTheirOwnSamples() throws IOException {
        var run = MeasuringRun.of(
                "compare", y4m("a", 700, 0), y4m("b", 700, 4), "--transfer=pq", "--metric=wpsnr,pq-psnr", "--json");
        double luma = 10 * Math.log10(1020.0 * 1020 * 64 / 16);
        assertThat(run.number("pq_psnr")).isCloseTo(luma, within(1e-3));
        assertThat(run.number("pq_psnr_cr")).isCloseTo(luma - 10 * Math.log10(4), within(1e-3));
        assertThat(run.number("wpsnr")).isCloseTo(luma - 10 * Math.log10(2), within(1e-3));
    }

    @Test
    void twoSdrVideosGetPsnrAndSsimAndADuoluxFileGivesItsBase() throws IOException {
        assertThat(MeasuringRun.of("compare", y4m("c", 300, 0), y4m("d", 300, 4), "--metric=psnr", "--json")
                        .number("psnr"))
                .isCloseTo(10 * Math.log10(255.0 * 255 * 64), within(1e-3));
        Path sdr = folder.resolve("sdr.mp4");
        assertThat(MeasuringRun.of("strip", movie, "-o", sdr).status()).isZero();
        var run = MeasuringRun.of("compare", sdr, movie, "--json");
        assertThat(run.number("psnr_cb")).isEqualTo(160);
        assertThat(run.number("ssim")).isEqualTo(1);
    }

    @Test
    void driShowsAnSdrPictureOnADisplayAndDrawsItsMap() throws IOException {
        Path clipped = folder.resolve("clipped#.png");
        assertThat(MeasuringRun.of("tonemap", master, "--tmo", "bt2390:white=10,peak=10", "-o", clipped)
                        .status())
                .isZero();
        Path map = folder.resolve("dri.png");
        var run = MeasuringRun.of("compare", master, clipped, "--metric=dri", "--json", "--map", map);
        assertThat(run.errors()).contains("LCD with a white of 200 cd/m2");
        assertThat(run.output()).doesNotContain("vdp");
        assertThat(run.number("dri_loss")).isGreaterThan(run.number("dri_amplification"));
        assertThat(ImageIO.read(map.toFile()).getWidth()).isEqualTo(96);
    }

    @Test
    void scalesASmallerRenditionUpAndSaysSo() throws IOException {
        Path small = MeasuringRun.scene(folder.resolve("small"), 64, 36, 3, 100);
        var run = MeasuringRun.of("compare", master, small, "--metric=pu-psnr", "--json");
        assertThat(run.errors()).contains("scaling it up from 64x36 to 96x54");
        assertThat(run.output()).contains("\"scaled_from\": \"64x36\"");
        assertThat(run.number("pu_psnr")).isBetween(20.0, 50.0);

        // This crop lies outside the small picture's own pixels.
        var cropped = MeasuringRun.of("compare", master, small, "--metric=pu-psnr", "--crop=24:16:70:36");
        assertThat(cropped.output()).contains("scaled up from 64x36", "24x16, 3 frames");

        assertThat(MeasuringRun.of("compare", small, master).errors()).contains("its size is 96x54");
        assertThat(MeasuringRun.of("compare", master, small, "--test-options=--crop 36:36:0:0")
                        .errors())
                .contains("its size is 36x36");
    }

    @Test
    void takesRawSamplesOnEitherSide() throws IOException {
        Path tagged = y4m("e", 700, 0);
        byte[] other = Files.readAllBytes(y4m("f", 700, 4));
        Path raw = Files.write(folder.resolve("f.yuv"), Arrays.copyOfRange(other, other.length - 192, other.length));
        for (List<Path> sides : List.of(List.of(tagged, raw), List.of(raw, tagged))) {
            for (String metric : List.of("pq-psnr", "psnr")) {
                var run = MeasuringRun.of(
                        "compare",
                        sides.get(0),
                        sides.get(1),
                        "--raw=8x8:yuv420p10le",
                        "--json",
                        "--metric=" + metric,
                        metric.equals("psnr") ? "--transfer=bt709" : "--transfer=pq");
                assertThat(run.number(metric.replace('-', '_')))
                        .isCloseTo(10 * Math.log10(255.0 * 255 * 64), within(1e-3));
            }
            var run = MeasuringRun.of("compare", sides.get(0), sides.get(1), "--raw=8x8:yuv420p10le", "--transfer=pq");
            assertThat(run.status()).isZero();
            assertThat(run.errors()).doesNotContain("nothing");
        }
    }

    /** One frame of 8x8 in 10-bit 4:2:0, with an error in the first sample of each plane. */
    private static Path y4m(String name, int luma, int error) throws IOException {
        byte[] header = "YUV4MPEG2 W8 H8 F25:1 Ip C420p10\nFRAME\n".getBytes(StandardCharsets.US_ASCII);
        var bytes = ByteBuffer.allocate(header.length + 192)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(header);
        for (int i = 0; i < 96; i++) {
            bytes.putShort((short) ((i < 64 ? luma : 940) + (i == 0 || i == 64 || i == 80 ? error : 0)));
        }
        return Files.write(folder.resolve(name + ".y4m"), bytes.array());
    }

    @Test
    void theTestCanHaveItsOwnInputOptions() {
        var run = MeasuringRun.of(
                "compare", master, brighter, "--metric", "pu-psnr", "--json", "--test-options", "--nits 90");
        assertThat(run.number("pu_psnr")).isGreaterThan(100);
        assertThat(run.output()).contains("=\\\"a\\\", <b>");
    }

    @Test
    void aLimitSetsTheExitStatusAndBringsItsMetric() {
        var passed = MeasuringRun.of("compare", master, brighter, "--metric", "snr", "--fail-below", "pu_psnr=20");
        assertThat(passed.status()).isZero();
        var failed = MeasuringRun.of(
                "compare", master, brighter, "--metric", "snr", "--csv", "--fail-above", "delta_e_itp=1");
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.errors()).contains("delta_e_itp is ", "above the limit of 1");
        assertThat(failed.output()).hasLineCount(5);
    }

    @Test
    void drawsAMapAndReplacesOneOnlyWhenForced() throws IOException {
        Path map = Files.writeString(folder.resolve("map.png"), "earlier");
        assertThat(MeasuringRun.of("compare", master, movie, "--map", map).errors())
                .contains("give --force");
        assertThat(map).hasContent("earlier");
        assertThat(MeasuringRun.of("compare", master, movie, "--map", map, "--force")
                        .status())
                .isZero();
        assertThat(ImageIO.read(map.toFile()).getWidth()).isEqualTo(96);
    }

    @Test
    void refusesAnotherLengthAndLeavesNoMap() {
        Path map = folder.resolve("refused.png");
        var run = MeasuringRun.of("compare", master, movie, "--test-options=--frames 0:1", "--map", map);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.errors()).contains("2 frames", "3 frames");
        assertThat(run.output()).isEmpty();
        assertThat(map).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--metric=psnr",
                "--metric=vmaf",
                "--metric=ssim,vdp",
                "--metric=tmqi,vdp",
                "--csv",
                "--ppd=0",
                "--distance=NaN",
                "--fail-above=3",
                "--map=a.jpg",
                "--test-options=--crf 3",
                "--test-options"
            })
    void badUsage(String option) {
        var run = MeasuringRun.of("compare", master, movie, "--json", option);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.errors()).hasLineCount(1);
    }
}
