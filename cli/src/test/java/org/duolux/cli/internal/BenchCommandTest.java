package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BenchCommandTest {
    @TempDir
    Path folder;

    @Test
    void measuresEverySettingAndAnchorOnAClipOfOddSize() throws IOException {
        Path master = MeasuringRun.scene(folder.resolve("master"), 97, 65, 3, 100);
        Path report = folder.resolve("report");

        var run = MeasuringRun.of(
                "bench", master, "-o", report, "--setting", "", "--setting", "--preset 'fast'", "--anchor", "x265");

        assertThat(run.status()).as(run.errors()).isZero();
        assertThat(run.errors()).containsOnlyOnce("--nits");
        assertThat(run.output()).containsPattern("duolux --preset 'fast' +x265 HDR10 fast +\\S+ +[-+]\\d+\\.\\d %");
        List<String> points = Files.readAllLines(report.resolve("points.csv"));
        assertThat(points).hasSize(1 + 2 * 4 + 2 * 5);
        assertThat(curve(points, "x265 HDR10 fast")).hasSize(5).isNotEqualTo(curve(points, "x265 HDR10"));
        assertThat(Files.readString(report.resolve("report.html")).split("<img", -1))
                .hasSize(1 + 4);
        assertThat(MeasuringRun.of("bench", master, "-o", report).errors())
                .contains("give --force")
                .hasLineCount(1);
    }

    @Test
    void aSettingMayChooseAToneOperator() throws IOException {
        Path master = MeasuringRun.scene(folder.resolve("master"), 64, 48, 2, 100);
        Path report = folder.resolve("report");

        var run = MeasuringRun.of("bench", master, "-o", report, "--setting", "", "--setting", "--tmo drago03");

        assertThat(run.status()).as(run.errors()).isZero();
        List<String> points = Files.readAllLines(report.resolve("points.csv"));
        assertThat(points).as("settings of one preset share their anchors").hasSize(1 + 2 * 4 + 2 * 5);
        assertThat(curve(points, "duolux --tmo drago03"))
                .hasSize(4)
                .doesNotContainAnyElementsOf(curve(points, "duolux"));
    }

    /** The rate factor, the sizes and the scores of each point of one codec. */
    private static List<String> curve(List<String> points, String codec) {
        return points.stream()
                .map(line -> line.split(",", 3))
                .filter(cells -> cells[1].equals(codec))
                .map(cells -> cells[2])
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-",
                "--crf=10,20,30",
                "--anchor-crf=10,20,30,99",
                "--setting=--crf 3",
                "--setting=--nonsense",
                "--metric=tmqi"
            })
    void badUsageWritesNothing(String option) throws IOException {
        Path master = MeasuringRun.scene(folder.resolve("master"), 16, 16, 1, 100);
        var run = MeasuringRun.of("bench", master, option, "-o", folder.resolve("report"));
        assertThat(run.status()).as(run.errors()).isEqualTo(2);
        assertThat(folder.resolve("report")).doesNotExist();
    }
}
