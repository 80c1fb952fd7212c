package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

        var run = MeasuringRun.of("bench", master, "-o", report, "--setting", "", "--setting", "--preset 'fast'");

        assertThat(run.status()).as(run.errors()).isZero();
        assertThat(run.errors()).containsOnlyOnce("--nits");
        assertThat(run.output()).containsPattern("duolux --preset 'fast' +x265 HDR10 +\\S+ +[-+]\\d+\\.\\d %");
        assertThat(Files.readAllLines(report.resolve("points.csv"))).hasSize(1 + 2 * 4 + 2 * 5);
        assertThat(Files.readString(report.resolve("report.html")).split("<img", -1))
                .hasSize(1 + 4);
        assertThat(MeasuringRun.of("bench", master, "-o", report).errors())
                .contains("give --force")
                .hasLineCount(1);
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
