package org.duolux.media.internal.dpx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DpxReaderTest {
    @TempDir
    Path folder;

    @Test
    void readsWhatOpenImageIoWrites() throws IOException {
        LinearFrame picture = Pictures.ramps(17, 9);
        Pictures.write(folder.resolve("a.tif"), picture);
        List<String> layouts = List.of(
                "-d uint16",
                "-d uint12",
                "-d uint10",
                "-d float",
                "--attrib oiio:Endian big -d uint16",
                "-d uint10",
                "-d uint12",
                "--attrib dpx:Packing Packed -d uint12",
                "--ch R,G,B,A=1 -d uint16");
        var command = new StringBuilder("oiiotool @a.tif");
        for (int i = 0; i < layouts.size(); i++) {
            command.append(" " + layouts.get(i) + " -o @" + i + ".dpx");
        }
        Pictures.run(folder, command.toString());
        for (int i = 0; i < layouts.size(); i++) {
            Pictures.assertClose(Pictures.read(folder.resolve(i + ".dpx")), picture, 0.002);
        }
    }

    @Test
    void readsWhatFfmpegWritesButDoesNotBelieveItIsLinear() throws IOException {
        Path source =
                Pictures.write(folder.resolve("a.png"), Pictures.writing(1, Transfer.SRGB), Pictures.ramps(17, 9));
        List<String> formats = List.of("rgb24", "rgba", "gbrp10le", "gbrp10be", "gbrp12be", "rgb48le", "rgba64be");
        Pictures.run(
                folder,
                "ffmpeg -v error -i @a.png"
                        + formats.stream()
                                .map(f -> " -pix_fmt " + f + " @" + f + ".dpx")
                                .collect(Collectors.joining()));
        for (String format : formats) {
            Pictures.assertClose(Pictures.read(folder.resolve(format + ".dpx")), Pictures.read(source), 0.01);
        }
        Pictures.assertRefused(folder.resolve("gbrp10le.dpx"), InputOptions.DEFAULT, "--transfer");
    }

    @Test
    void readsTheTagsOfHdr() throws IOException {
        ByteBuffer bytes =
                tenBits(17, 64, 502, 940).put(802, (byte) 14).putInt(784, 64).putInt(792, 940);
        bytes.put(8, Pictures.latin1("V2.0HDR")).put(668, (byte) 1).putFloat(1724, 23.976f);
        Path file = file(bytes);
        assertThat(Pictures.pixel(Pictures.read(file, InputOptions.DEFAULT), 0, 0))
                .containsExactly(new float[] {0, 92.246f, 10_000}, within(0.01f));
        assertThat(Pictures.info(file).primaries()).isEqualTo(Primaries.BT2020);
        assertThat(Pictures.info(file).frameRate()).isEqualTo(Pictures.FILM_RATE);
        assertThat(Pictures.read(file(bytes.put(668, (byte) 0))).red()).containsExactly(1);
    }

    @Test
    void linearizesFilmLog() throws IOException {
        assertThat(Pictures.pixel(Pictures.read(file(tenBits(1, 95, 685, 1023)), InputOptions.DEFAULT), 0, 0))
                .containsExactly(new float[] {0, 100, 1352.2f}, within(0.1f));
    }

    @Test
    void refusesWhatItCannotRead() throws IOException {
        Pictures.assertRefused(file(tenBits(0, 0, 0, 0).putInt(772, 65_536).putInt(776, 65_536)), "65536x65536");
        Pictures.assertRefused(file(tenBits(0, 0, 0, 0).putInt(776, 2)), "cut off");
        Pictures.assertRefused(file(tenBits(0, 0, 0, 0).put(800, (byte) 100)), "descriptor 100");
    }

    /** One pixel, filled by method A. */
    private static ByteBuffer tenBits(int transfer, int red, int green, int blue) {
        return ByteBuffer.allocate(2052)
                .put(Pictures.latin1("SDPX"))
                .putInt(2048)
                .putInt(772, 1)
                .putInt(776, 1)
                .put(800, new byte[] {50, (byte) transfer, 0, 10, 0, 1})
                .putInt(2048, red << 22 | green << 12 | blue << 2);
    }

    private Path file(ByteBuffer bytes) throws IOException {
        return Files.write(folder.resolve("a.dpx"), bytes.array());
    }
}
