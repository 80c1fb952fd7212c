package org.duolux.media.internal.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiffReaderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"'R,G,B', float", "'R,G,B,A=1', half", "G, double", "'R,G,B', uint16", "'R,G,B', uint12", "G, uint8"})
    void agreesWithTheReferenceLibrary(String channels, String type) throws IOException {
        LinearFrame picture = Pictures.ramps(131, 45, type.startsWith("uint") ? 1 : 50, Primaries.BT709, 1);
        Pictures.write(folder.resolve("source.tif"), picture);
        List<String> variants = List.of(
                "--compression none",
                "--compression packbits",
                "--compression zip",
                "--compression lzw",
                "--planarconfig separate",
                "--tile 32 16 --attrib tiff:bigtiff 1",
                "--planarconfig contig --compression none");
        var command = new StringBuilder("oiiotool @source.tif --ch " + channels + " --attrib tiff:half 1 -d " + type);
        for (int i = 0; i < variants.size(); i++) {
            command.append(" " + variants.get(i) + " -o @" + i + ".tif");
        }
        Pictures.run(
                folder,
                command + " @0.tif --ch 0," + (channels.equals("G") ? "0,0" : "1,2")
                        + " --chnames R,G,B -d float -o @reference.exr");
        LinearFrame reference = Pictures.read(folder.resolve("reference.exr"));
        for (int i = 0; i < variants.size(); i++) {
            // OpenImageIO widens 12 bits to 16 on the way.
            Pictures.assertClose(
                    Pictures.read(folder.resolve(i + ".tif")), reference, type.equals("uint12") ? 1e-4 : 1e-6);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-B -c none", "-B -c lzw:2 -r 45", "-B -8 -c zip:2 -t -w 16 -l 32"})
    void readsBigEndianFiles(String options) throws IOException {
        Path source =
                Pictures.write(folder.resolve("a.tif"), Pictures.writing(1, Transfer.PQ), Pictures.ramps(131, 45));
        assertThat(Pictures.run(folder, "tiffcp " + options + " @a.tif @b.tif")).isEmpty();
        Pictures.assertClose(Pictures.read(folder.resolve("b.tif")), Pictures.read(source), 0);
    }

    @Test
    void readsLogLuv() throws IOException {
        // Luminance code 0x4000 is 1.0, and (81, 192) is within half a step of D65.
        DirectoryWriter fields = image(2, 1)
                .put(Field.COMPRESSION, FieldType.SHORT, SegmentDecompressor.SGI_LOG)
                .put(Field.PHOTOMETRIC_INTERPRETATION, FieldType.SHORT, TiffColour.LOG_LUV)
                .put(Field.SAMPLE_TO_NITS, FieldType.DOUBLE, 179);
        LinearFrame frame = Pictures.read(file(fields, "\2\100\101\200\0\200\121\200\300"), InputOptions.DEFAULT);
        assertThat(frame.primaries()).isEqualTo(Primaries.XYZ);
        assertThat(frame.green()).containsExactly(new float[] {179.24f, 358.48f}, within(0.01f));
        assertThat(frame.red()[0] / frame.green()[0]).isCloseTo(0.9505f, within(0.005f));

        fields.put(Field.PHOTOMETRIC_INTERPRETATION, FieldType.SHORT, TiffColour.LOG_L);
        assertThat(Pictures.read(file(fields, "\2\100\300\200\0")).blue())
                .containsExactly(new float[] {1.00135f, -1.00135f}, within(1e-5f));
    }

    @Test
    void readsTwentyFourBitFloats() throws IOException {
        DirectoryWriter fields = image(3, 1)
                .put(Field.BITS_PER_SAMPLE, FieldType.SHORT, 24)
                .put(Field.SAMPLE_FORMAT, FieldType.SHORT, SampleLayout.FORMAT_FLOAT);
        assertThat(Pictures.read(file(fields, "\0\0\077\0\200\300\0\0\177")).red())
                .containsExactly(1, -3, Float.POSITIVE_INFINITY);
    }

    /** The picture is 1 2 3 over 4 5 6. */
    @ParameterizedTest
    @CsvSource({"1, 123456", "2, 321654", "3, 654321", "4, 456123", "5, 142536", "6, 362514", "7, 635241", "8, 415263"})
    void turnsEveryOrientationUpright(int orientation, String stored) throws IOException {
        DirectoryWriter fields =
                (orientation < 5 ? image(3, 2) : image(2, 3)).put(Field.ORIENTATION, FieldType.SHORT, orientation);
        LinearFrame frame = Pictures.read(file(fields, stored), Pictures.reading(255.0, Transfer.LINEAR, null));
        assertThat(frame.red()).containsExactly(new float[] {'1', '2', '3', '4', '5', '6'}, within(1e-3f));
    }

    @Test
    void refusesWhatItCannotKnowOrHold() throws IOException {
        Path untagged = file(image(1, 1).put(Field.BITS_PER_SAMPLE, FieldType.SHORT, 16), "\0\0");
        Pictures.assertRefused(untagged, InputOptions.DEFAULT, "--transfer");
        Pictures.assertRefused(file(image(65_536, 65_536), "xx"), "65536x65536");
        Pictures.assertRefused(file(image(16_384, 16_384), "xx"), "cut off");
        Pictures.assertRefused(file(image(1, 1).put(Field.COMPRESSION, FieldType.SHORT, 7), "xx"), "method 7");
    }

    private static DirectoryWriter image(int columns, int rows) {
        return new DirectoryWriter()
                .put(Field.IMAGE_WIDTH, FieldType.LONG, columns)
                .put(Field.IMAGE_LENGTH, FieldType.LONG, rows)
                .put(Field.BITS_PER_SAMPLE, FieldType.SHORT, 8);
    }

    private Path file(DirectoryWriter fields, String strip) throws IOException {
        int directoryOffset = DirectoryWriter.HEADER_BYTES + strip.length();
        fields.put(Field.STRIP_OFFSETS, FieldType.LONG, DirectoryWriter.HEADER_BYTES)
                .put(Field.STRIP_BYTE_COUNTS, FieldType.LONG, strip.length());
        ByteBuffer table = fields.at(directoryOffset).flip();
        ByteBuffer bytes = ByteBuffer.allocate(directoryOffset + table.limit())
                .put(DirectoryWriter.header(directoryOffset).flip())
                .put(Pictures.latin1(strip))
                .put(table);
        return Files.write(folder.resolve("a.tif"), bytes.array());
    }
}
