package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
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
                .hasSize(1 + 2 * 4);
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

    @Test
    void aFailureCostsOnlyItsOwnPointsAndTheNextRunGoesOn() throws IOException {
        Path master = MeasuringRun.scene(folder.resolve("master"), 32, 32, 1, 100);
        Path report = folder.resolve("report");
        Path far = Files.writeString(
                folder.resolve("far.csv"), "codec;kbit/s;pu_psnr\nfar;1;1,5\nfar;2;2,5\nfar;3;3,5\nfar;4;4,5\n");
        Path bad = Files.writeString(folder.resolve("bad.csv"), "codec,pu_psnr\nx,40\n");
        String usual = "bench " + master + " -o " + report + " --anchor x264 --rival cone --points " + far;
        Stream<String> failing = Stream.of(
                "--points=" + bad,
                "--codec=absent",
                "--encode=no-such-program {in} {out} {crf}",
                "--decode=x {in} {out}");

        var first = MeasuringRun.of(
                Stream.concat(Stream.of(usual.split(" ")), failing).toArray());

        assertThat(first.status()).isEqualTo(1);
        assertThat(first.errors())
                .containsOnlyOnce("bad.csv: it has no column bytes or kbit_per_s")
                .containsOnlyOnce("absent has no point at CRF 9, 14, 19, 24, 29: the encoder no-such-program cannot");
        assertThat(first.output()).containsOnlyOnce("the curves share no range of quality");
        String points = Files.readString(report.resolve("points.csv"));
        assertThat(points).hasLineCount(1 + 4 + 5 + 4 + 5);

        var second = MeasuringRun.of((Object[]) (usual + " --force --json --crf 12,17,22,28").split(" "));

        assertThat(second.status()).as(second.errors()).isZero();
        assertThat(second.errors().lines().filter(line -> line.endsWith("kept from an earlier run")))
                .hasSize(3 + 5 + 5);
        assertThat(Files.readAllLines(report.resolve("points.csv")))
                .filteredOn(line -> !points.contains(line))
                .singleElement()
                .asString()
                .contains(",duolux,28,");
        assertThat(second.output()).isEqualTo(Files.readString(report.resolve("report.json")));
        assertThat(second.number("encode_s")).isPositive();
        assertThat(report.resolve("finished-points")).doesNotExist();
    }

    /** The rate factor, the sizes and the scores of each point of one codec. */
    private static List<String> curve(List<String> points, String codec) {
        return points.stream()
                .map(line -> line.split(",", 3))
                .filter(cells -> cells[1].equals(codec))
                .map(cells -> cells[2].replaceFirst("(,[^,]*){2}$", ""))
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
                "--metric=tmqi",
                "--rival=nobody",
                "--anchor=x266",
                "--codec=lonely"
            })
    void badUsageWritesNothing(String option) throws IOException {
        Path master = MeasuringRun.scene(folder.resolve("master"), 16, 16, 1, 100);
        var run = MeasuringRun.of("bench", master, option, "-o", folder.resolve("report"));
        assertThat(run.status()).as(run.errors()).isEqualTo(2);
        assertThat(folder.resolve("report")).doesNotExist();
    }
}
