package org.duolux.tone.internal.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.testing.Fuzzing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CubeReaderTest {
    /** Swaps red and blue. */
    private static final String SWAP = """
            TITLE "café"
            # a comment
            LUT_3D_SIZE 2

            0 0 0
            0 0 1
            0 1 0
            0 1 1
            1 0 0
            1 0 1
            1 1 0
            1.0\t1e0  +1
            """;

    private static float[] apply(Path folder, byte[] file, float... rgb) throws IOException {
        CubeReader.read(Files.write(folder.resolve("a.cube"), file), notice -> {})
                .apply(rgb);
        return rgb;
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM"})
    void readsACubeInAnyEncoding(String encoding, @TempDir Path folder) throws IOException {
        byte[] file = SWAP.replace("\n", "\r\n").getBytes(Charset.forName(encoding));
        assertThat(apply(folder, file, 0.2f, 0.7f, 0.4f))
                .containsExactly(new float[] {0.4f, 0.7f, 0.2f}, within(1e-6f));
    }

    @Test
    void appliesTheShaperOverItsRangeAndThenTheCube(@TempDir Path folder) throws IOException {
        String file =
                SWAP.replace("LUT_3D_SIZE 2", "LUT_3D_SIZE 2\nLUT_1D_SIZE 2\nLUT_1D_INPUT_RANGE 0 2\n0 0 0\n1 1 0.5");
        assertThat(apply(folder, file.getBytes(StandardCharsets.UTF_8), 1, 5, 1))
                .containsExactly(new float[] {0.25f, 1, 0.5f}, within(1e-6f));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 1 1 | 0 0,5 1 | line 8: '0,5' is no keyword or number",
                "0 1 1 | 0 1 | line 8: expected 3 numbers, not 2",
                "0 1 1 | # | the table has 7 rows, but its size calls for 8",
                "SIZE 2 | SIZE 999 | from 2 to 256",
                "LUT_3D_SIZE | # | before any LUT_3D_SIZE",
                "LUT_3D_SIZE | LUT_1D_SIZE | more than the 2 rows",
                "# a comment | DOMAIN_MAX 1 0 1 | its domain must end above"
            })
    void namesTheFault(String good, String bad, String message, @TempDir Path folder) {
        assertThatThrownBy(() -> apply(folder, SWAP.replace(good, bad).getBytes(StandardCharsets.UTF_8), 0, 0, 0))
                .isInstanceOf(InvalidMediaException.class)
                .hasMessageContainingAll("a.cube", message);
    }

    @ParameterizedTest
    @CsvSource({"pq, 0.5807", "hlg, 0.75"})
    void givesTheLutReferenceWhiteAtItsSignalLevel(String input, double signal, @TempDir Path folder)
            throws IOException {
        Path file = Files.writeString(folder.resolve("a.cube"), SWAP);
        LinearPicture shown = Frames.operator(file + ":input=" + input).map(Frames.grey(1, 1, (x, y) -> 203), true);
        assertThat(Transfer.BT709.encode(Frames.luminance(shown).at(0))).isCloseTo(signal, within(1e-3));
    }

    @Test
    void aTableOfIntegerCodesIsScaledWithANotice(@TempDir Path folder) throws IOException {
        List<String> notices = new ArrayList<>();
        float[] rgb = {0.25f, 0.5f, 1};
        String table = "LUT_1D_SIZE 2\nDOMAIN_MAX 1023 1023 1023\n0 0 0\n1023 1023 1023\n";
        CubeReader.read(Files.writeString(folder.resolve("a.cube"), table), notices::add)
                .apply(rgb);

        assertThat(rgb).containsExactly(new float[] {0.25f, 0.5f, 1}, within(1e-4f));
        assertThat(notices).hasSize(2).allMatch(notice -> notice.contains("a.cube") && notice.contains("0 to 1023"));
    }

    @Test
    void jazzerFindsNothing(@TempDir Path folder) throws IOException {
        String cube = "LUT_3D_SIZE 2\nLUT_3D_INPUT_RANGE 0 1\n";
        Files.writeString(folder.resolve("cube"), "TITLE \"a\"\n" + cube + "0 .5 1e0\n".repeat(8));
        Files.writeString(folder.resolve("both"), "LUT_1D_SIZE 2\nDOMAIN_MAX 1 1 255\n" + cube + "0 99 1\n".repeat(10));
        Fuzzing.run(CubeFuzzer.class, folder, 4000);
    }
}
