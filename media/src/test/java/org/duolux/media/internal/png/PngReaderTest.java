package org.duolux.media.internal.png;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PngReaderTest {
    /** Where our files hold the data of IHDR and of cICP. */
    private static final int HEADER = 16;

    private static final int CICP = 41;

    @TempDir
    Path folder;

    @Test
    void writesTheCodePointsOfHdr() throws IOException {
        assertThat(png(Transfer.PQ, 100)).containsSequence(Pictures.latin1("cICP\11\20\0\1"));
        Files.write(folder.resolve("a.png"), png(Transfer.HLG, 100));
        assertThat(Files.readAllBytes(folder.resolve("a.png"))).containsSequence(Pictures.latin1("cICP\11\22\0\1"));
        assertThat(Pictures.run(folder, "ffprobe -v warning -show_entries stream=pix_fmt -of csv @a.png"))
                .isEqualToIgnoringNewLines("stream,rgb48be");
    }

    @Test
    void expandsNarrowRange() throws IOException {
        byte[] bytes = png(Transfer.PQ, (float) Pq.decode(235 * 256 / 65_535.0));
        assertThat(Pictures.read(patched(bytes, CICP, "\11\20\0\0"), InputOptions.DEFAULT)
                        .red()[0])
                .isCloseTo(10_000, within(1f));
    }

    @Test
    void neverGuessesTheTransferOfSixteenBits() throws IOException {
        Path file = patched(png(Transfer.PQ, 100), CICP, "\2\2");
        Pictures.assertRefused(file, InputOptions.DEFAULT, "--transfer");
        LinearFrame frame = Pictures.read(file, Pictures.reading(null, Transfer.PQ, null));
        assertThat(frame.red()[0]).isCloseTo(100, within(0.02f));
        assertThat(frame.primaries()).isEqualTo(Primaries.BT2020);
    }

    @ParameterizedTest
    @ValueSource(ints = {BufferedImage.TYPE_3BYTE_BGR, BufferedImage.TYPE_INT_ARGB, BufferedImage.TYPE_BYTE_INDEXED})
    void takesEightBitsAsSrgbAndSaysSo(int type) throws IOException {
        var image = new BufferedImage(1, 1, type);
        image.setRGB(0, 0, 0xffff_6600);
        ImageIO.write(image, "png", folder.resolve("a.png").toFile());
        List<String> notices = new ArrayList<>();
        var options = new InputOptions(
                80.0, null, null, null, FrameRange.ALL, null, Limits.DEFAULT, Workers.NONE, notices::add);
        assertThat(Pictures.pixel(Pictures.read(folder.resolve("a.png"), options), 0, 0))
                .containsExactly(new float[] {80, 10.63f, 0}, within(0.01f));
        assertThat(notices).singleElement().asString().contains("SDR", "expand");
    }

    @Test
    void refusesDamageAndImpossibleSizes() throws IOException {
        byte[] flipped = png(Transfer.PQ, 100);
        flipped[flipped.length - 20] ^= 1;
        Pictures.assertRefused(Files.write(folder.resolve("a.png"), flipped), "IDAT", "damaged");
        Pictures.assertRefused(patched(png(Transfer.PQ, 100), HEADER, "\0\1\0\0\0\1\0\0"), "65536x65536");
        Pictures.assertRefused(patched(png(Transfer.PQ, 100), HEADER, "\0\0\100\0\0\0\100\0"), "too short");
        Pictures.assertRefused(patched(png(Transfer.PQ, 100), HEADER, "\0\0\0\7\0\0\0\7"), "pixels are damaged");
    }

    private static byte[] png(Transfer transfer, float nits) throws IOException {
        var picture = new LinearFrame(2, 2, Primaries.BT2020);
        Pictures.planes(picture).forEach(plane -> Arrays.fill(plane, nits));
        return Pictures.encode("a.png", Pictures.writing(100, transfer), picture);
    }

    /** Overwrites the start of a chunk's data and mends its CRC. */
    private Path patched(byte[] bytes, int data, String replacement) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(bytes).put(data, Pictures.latin1(replacement));
        int length = file.getInt(data - 2 * Integer.BYTES);
        var crc = new CRC32();
        crc.update(bytes, data - Integer.BYTES, Integer.BYTES + length);
        file.putInt(data + length, (int) crc.getValue());
        return Files.write(folder.resolve("a.png"), bytes);
    }
}
