package org.duolux.media.internal.radiance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RadianceReaderTest {
    /** Mantissas of 128, 64 and 32 with the exponent of one. */
    private static final String PIXEL = "\200\100\040\201";

    private static final float[] VALUES = {128.5f / 128, 64.5f / 128, 32.5f / 128};

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "'#?RADIANCE|FORMAT=32-bit_rle_rgbe|', 179",
        "'#?RGBE|', 179",
        "'pfilt -x 1|', 179",
        "'', 179",
        "'#?RADIANCE|EXPOSURE=2|pfilt|EXPOSURE= 2.5e-1|', 358",
        "'#?RADIANCE|a.hdr:|\tEXPOSURE=2|', 179",
        "'#?RADIANCE|COLORCORR=2 2 2|EXPOSURE=0|', 89.5",
        "'#?RADIANCE|PRIMARIES=0 0 0 0 0 0 0 0|', 179",
        "'#?RADIANCE|FORMAT=32-bit_rle_xyze|', 1"
    })
    void readsTheHeaderWithEitherLineEnd(String lines, float nitsPerUnit) throws IOException {
        for (String lineEnd : List.of("\n", "\r\n")) {
            String header = (lines + "|-Y 1 +X 1|").replace("|", lineEnd);
            LinearFrame frame = Pictures.read(file(header + PIXEL), InputOptions.DEFAULT);
            assertThat(frame.primaries()).isEqualTo(lines.contains("xyze") ? Primaries.XYZ : Primaries.BT709);
            assertThat(Pictures.pixel(frame, 0, 0))
                    .containsExactly(VALUES[0] * nitsPerUnit, VALUES[1] * nitsPerUnit, VALUES[2] * nitsPerUnit);
        }
    }

    /** The picture is 1 2 3 over 4 5 6. */
    @ParameterizedTest
    @CsvSource({
        "-Y 2 +X 3, 123456", "-Y 2 -X 3, 321654", "+Y 2 +X 3, 456123", "+Y 2 -X 3, 654321",
        "+X 3 -Y 2, 142536", "+X 3 +Y 2, 415263", "-X 3 -Y 2, 362514", "-X 3 +Y 2, 635241"
    })
    void turnsEveryOrientationUpright(String size, String stored) throws IOException {
        var text = new StringBuilder("#?RADIANCE\n\n" + size + "\n");
        stored.chars().forEach(digit -> text.append((char) (digit - '0')).append("\200\0\210"));
        LinearFrame frame = Pictures.read(file(text.toString()));
        assertThat(frame.width()).isEqualTo(3);
        assertThat(frame.red()).containsExactly(1.5f, 2.5f, 3.5f, 4.5f, 5.5f, 6.5f);
    }

    @Test
    void readsOldRunsWithCountsOfTwoBytes() throws IOException {
        LinearFrame frame = Pictures.read(file("\n-Y 1 +X 260\n" + PIXEL + "\1\1\1\2\1\1\1\1" + "\0\0\0\0"));
        assertThat(Arrays.copyOf(frame.red(), 259)).containsOnly(VALUES[0]);
        assertThat(frame.red()[259]).isZero();
    }

    @Test
    void refusesWhatIsMalformed() throws IOException {
        Pictures.assertRefused(file("#?RADIANCE\n\n-Y 65536 +X 65536\n"), "65536x65536");
        Pictures.assertRefused(file("#?RADIANCE\n\n-Y 1 +Y 1\n" + PIXEL), "size");
        Pictures.assertRefused(file("#?RADIANCE\nFORMAT=ascii\n\n"), "ascii");
        Pictures.assertRefused(file("#?RADIANCE\nEXPOSURE=bright\n\n"), "EXPOSURE");
        Pictures.assertRefused(file("\n-Y 1 +X 8\n\2\2\0\10\211\0"), "past the end");
        Pictures.assertRefused(file("\n-Y 1 +X 2\n" + PIXEL + "\1\1\1\2"), "past the end");
        Pictures.assertRefused(file("\n-Y 1 +X 2\n\1\1\1\2"), "run of nothing");
    }

    @Property(tries = 300, seed = "3")
    void anyFloatIsWrittenWithinHalfAStepOrClipped(@ForAll int bits) {
        float value = Float.intBitsToFloat(Integer.reverse(bits));
        float expected = value >= Float.MIN_NORMAL ? Math.min(value, 0x1p127f) : 0;
        float back = SharedExponent.decode(SharedExponent.encode(0, value, 0), 1);
        assertThat(Math.abs(back - expected)).isLessThanOrEqualTo(expected / 256);
    }

    private Path file(String content) throws IOException {
        return Files.write(folder.resolve("a.hdr"), Pictures.latin1(content));
    }
}
