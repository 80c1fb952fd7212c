package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
