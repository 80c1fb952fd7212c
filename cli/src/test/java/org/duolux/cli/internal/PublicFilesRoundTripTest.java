package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duolux.format.LinearFrame;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.testing.Material;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Public test files through a lossless encode and back. {@code -Dduolux.corpus=all} takes every file. */
class PublicFilesRoundTripTest {
    private static final int FIRST_FIGURE = 3;
    private static final int QUADRANTS = 4;
    private static final List<String> SAMPLE =
            List.of("radiance/v_gradient.hdr", "exr/t07.exr", "exr/AllHalfValues.exr");

    @ParameterizedTest
    @MethodSource("files")
    void matchesItsExpectedFigures(String name, @TempDir Path folder) throws IOException {
        Path formats = Material.path("corpus/formats");
        var bench = new Workbench(folder);
        String copy = Path.of(name).getFileName().toString();
        Files.copy(formats.resolve(name), bench.path(copy));
        bench.succeed("encode @" + copy + " -o @coded.mp4 --nits 100 --layers 1 --chroma 444 --max-error 0");
        bench.succeed("decode @coded.mp4 -o @back.tif");
        LinearFrame back = bench.frames("back.tif").get(0);
        String[] row = rows().filter(line -> line.startsWith(name + "\t"))
                .findFirst()
                .orElseThrow()
                .split("\t", -1);
        assertThat(back.width() + "x" + back.height()).isEqualTo(row[1] + "x" + row[2]);
        double[] figures = figures(back);
        for (int i = 0; i < figures.length; i++) {
            if (!row[FIRST_FIGURE + i].equals("-")) {
                double expected = Double.parseDouble(row[FIRST_FIGURE + i]);
                assertThat(figures[i]).as("%s, figure %d", name, i).isCloseTo(expected, within(expected / 100));
            }
        }
    }

    /** Each quadrant's mean luminance in the file's units, and the u'v' of the whole. */
    private static double[] figures(LinearFrame frame) {
        int[] columns = {0, frame.width() / 2, frame.width()};
        int[] rows = {0, frame.height() / 2, frame.height()};
        double[] figures = new double[QUADRANTS + 2];
        for (int i = 0; i < QUADRANTS; i++) {
            figures[i] = meanXyz(frame, columns[i % 2], columns[i % 2 + 1], rows[i / 2], rows[i / 2 + 1])[1] / 100;
        }
        double[] xyz = meanXyz(frame, 0, frame.width(), 0, frame.height());
        figures[QUADRANTS] = 4 * xyz[0] / (xyz[0] + 15 * xyz[1] + 3 * xyz[2]);
        figures[QUADRANTS + 1] = figures[QUADRANTS] * 9 * xyz[1] / (4 * xyz[0]);
        return figures;
    }

    private static double[] meanXyz(LinearFrame frame, int left, int right, int top, int bottom) {
        double[] rgb = Stream.of(frame.red(), frame.green(), frame.blue())
                .mapToDouble(plane -> IntStream.range(top, bottom)
                        .flatMap(y -> IntStream.range(y * frame.width() + left, y * frame.width() + right))
                        .mapToDouble(i -> plane[i])
                        .average()
                        .orElseThrow())
                .toArray();
        return Matrix3.rgbToXyz(frame.primaries()).apply(rgb[0], rgb[1], rgb[2]);
    }

    static Stream<String> files() throws IOException {
        return "all".equals(System.getProperty("duolux.corpus"))
                ? rows().map(row -> row.substring(0, row.indexOf('\t')))
                : SAMPLE.stream();
    }

    private static Stream<String> rows() throws IOException {
        return Files.readAllLines(Material.path("corpus/formats/expected.tsv")).stream()
                .skip(1);
    }
}
