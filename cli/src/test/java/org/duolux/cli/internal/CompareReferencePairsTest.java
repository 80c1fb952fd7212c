package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.duolux.testing.Material;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code compare} against the scores of the authors' HDR-VDP 1.7.1. */
class CompareReferencePairsTest {
    private static final double TOLERANCE_POINTS = 2;

    @ParameterizedTest(name = "pair {0}")
    @MethodSource("pairs")
    void agreesWithTheAuthorsProgram(int pair) throws IOException {
        Path folder = Material.path("vdp-reference");
        List<String> lines = Files.readAllLines(folder.resolve("scores.tsv"));
        List<String> columns = List.of(lines.get(0).split("\t", -1));
        UnaryOperator<String> cell = name -> lines.get(pair).split("\t", -1)[columns.indexOf(name)];

        var run = MeasuringRun.of(
                "compare",
                folder.resolve(cell.apply("reference")),
                folder.resolve(cell.apply("test")),
                "--nits",
                1,
                "--metric",
                "vdp",
                "--json");

        assertThat(run.number("vdp_p75"))
                .isCloseTo(Double.parseDouble(cell.apply("pct_p75")), within(TOLERANCE_POINTS));
        assertThat(run.number("vdp_p95"))
                .isCloseTo(Double.parseDouble(cell.apply("pct_p95")), within(TOLERANCE_POINTS));
    }

    static IntStream pairs() {
        return IntStream.rangeClosed(1, 28);
    }
}
