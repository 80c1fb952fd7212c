package org.duolux.media.internal.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.still.Chromaticities;
import org.duolux.testing.Material;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formats' public test files and real photographs. */
class PublicFilesTest {
    private static final int FIRST_QUADRANT = 3;
    private static final int FIRST_CHROMA = 7;

    @Test
    void everyFileMatchesItsExpectedFigures() throws IOException {
        Path formats = Material.path("corpus/formats");
        List<String> rows = Files.readAllLines(formats.resolve("expected.tsv"));
        assertThat(rows).hasSizeGreaterThan(1);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t", -1);
            double[] measured = measure(Pictures.read(formats.resolve(cells[0])));
            for (int column = 1; column < measured.length; column++) {
                if (!cells[column].equals("-")) {
                    double expected = Double.parseDouble(cells[column]);
                    assertThat(measured[column])
                            .as("%s, column %d", cells[0], column)
                            .isCloseTo(expected, within(column < FIRST_QUADRANT ? 0 : expected / 100));
                }
            }
        }
    }

    @Test
    void everyPhotographOpensWithNoOptions() throws IOException {
        for (Path file : list("corpus/stills")) {
            double[] measured = measure(Pictures.read(file, InputOptions.DEFAULT));
            assertThat(Arrays.stream(measured, FIRST_QUADRANT, FIRST_CHROMA))
                    .as("%s", file)
                    .allMatch(nits -> nits > 0);
        }
        assertThat(Pictures.info(Material.path("corpus/stills/hdr_room.png")).primaries())
                .isEqualTo(Primaries.BT2020);
    }

    @ParameterizedTest
    @CsvSource({"contig-10, 10", "contig-12, 12", "planar-16, 16"})
    void tiffFilesOfOnePictureAgreeWithinACode(String layout, int bits) throws IOException {
        assertThat(tiff("flower-rgb-" + layout).blue())
                .containsExactly(tiff("flower-rgb-contig-16").blue(), within(1f / ((1 << bits) - 1)));
    }

    @Test
    void theFormsOfLogLuvAgree() throws IOException {
        double[] expected = measure(tiff("off_luv32"));
        double[] compact = measure(tiff("off_luv24"));
        double[] grey = measure(tiff("off_l16"));
        for (int i = FIRST_QUADRANT; i < expected.length; i++) {
            assertThat(compact[i]).isCloseTo(expected[i], withinPercentage(0.5));
            if (i < FIRST_CHROMA) {
                assertThat(grey[i]).isCloseTo(expected[i], withinPercentage(0.5));
            }
        }
    }

    @Test
    void everyTiffFileOpens() throws IOException {
        for (Path file : list("corpus/formats/tiff")) {
            InputOptions options =
                    Pictures.reading(null, file.toString().contains("flower") ? Transfer.SRGB : null, null);
            assertThat(measure(Pictures.read(file, options))[FIRST_QUADRANT])
                    .as("%s", file)
                    .isPositive();
        }
    }

    @Test
    void aProfileGivesThePrimaries() throws IOException {
        Primaries adobe = Pictures.info(Material.path("corpus/formats/tiff/floatingpoint-16bit.tif"))
                .primaries();
        assertThat(Chromaticities.of(adobe))
                .containsExactly(new double[] {0.64, 0.33, 0.21, 0.71, 0.15, 0.06, 0.3127, 0.329}, within(5e-4));
    }

    private static LinearFrame tiff(String name) throws IOException {
        return Pictures.read(Material.path("corpus/formats/tiff/" + name + ".tif"));
    }

    private static List<Path> list(String folder) throws IOException {
        try (Stream<Path> files = Files.list(Material.path(folder))) {
            return files.toList();
        }
    }

    /** The figures in the columns of the table: size, each quadrant's mean luminance, and u'v'. */
    private static double[] measure(LinearFrame frame) {
        double[][] sums = new double[4][3];
        int[] counts = new int[4];
        for (int y = 0, i = 0; y < frame.height(); y++) {
            for (int x = 0; x < frame.width(); x++, i++) {
                int quadrant = (y < frame.height() / 2 ? 0 : 2) + (x < frame.width() / 2 ? 0 : 1);
                sums[quadrant][0] += frame.red()[i];
                sums[quadrant][1] += frame.green()[i];
                sums[quadrant][2] += frame.blue()[i];
                counts[quadrant]++;
            }
        }
        double[] figures = new double[FIRST_CHROMA + 2];
        figures[1] = frame.width();
        figures[2] = frame.height();
        double[] total = new double[3];
        for (int quadrant = 0; quadrant < 4; quadrant++) {
            double[] xyz =
                    Matrix3.rgbToXyz(frame.primaries()).apply(sums[quadrant][0], sums[quadrant][1], sums[quadrant][2]);
            figures[FIRST_QUADRANT + quadrant] = xyz[1] / counts[quadrant];
            Arrays.setAll(total, c -> total[c] + xyz[c]);
        }
        double denominator = total[0] + 15 * total[1] + 3 * total[2];
        figures[FIRST_CHROMA] = 4 * total[0] / denominator;
        figures[FIRST_CHROMA + 1] = 9 * total[1] / denominator;
        return figures;
    }
}
