package org.duolux.media.internal.exr;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExrWriterTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"1000, 16", "0.1, 16", "1e10, 32", "1e-5, 32"})
    void choosesTheTypeThatKeepsRangeAndPrecision(float peakNits, int bits) throws IOException {
        LinearFrame picture = Pictures.ramps(33, 31, peakNits, Primaries.BT709, 1);
        Path file = Pictures.write(folder.resolve("a.exr"), Pictures.writing(100, null), picture);
        Pictures.assertClose(Pictures.read(file, InputOptions.DEFAULT), picture, 0x1p-11);
        assertThat(Pictures.run(folder, "exrheader @a.exr")).contains("R, " + bits + "-bit floating-point");
    }

    @Test
    void storesNoiseThatDeflateCannotShrink() throws IOException {
        LinearFrame picture = Pictures.flat(40, 20, 0);
        var random = new Random(1);
        for (float[] plane : Pictures.planes(picture)) {
            for (int i = 0; i < plane.length; i++) {
                plane[i] = Float.intBitsToFloat(random.nextInt());
            }
        }
        assertThat(Pictures.read(Pictures.write(folder.resolve("a.exr"), picture))
                        .red())
                .containsExactly(picture.red());
    }

    @Test
    void otherProgramsFindTheTags() throws IOException {
        Pictures.write(
                folder.resolve("a.exr"), Pictures.writing(203, null), Pictures.ramps(33, 31, 9, Primaries.BT2020, 1));
        assertThat(Pictures.run(folder, "exrheader @a.exr"))
                .contains("whiteLuminance (type float): 203", "(0.708 0.292)", "24000/1001");
        assertThat(Pictures.run(folder, "ffprobe -v warning -show_entries stream=width,r_frame_rate -of csv @a.exr"))
                .startsWith("stream,33,");
    }
}
