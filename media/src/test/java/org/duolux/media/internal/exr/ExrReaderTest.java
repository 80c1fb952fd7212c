package org.duolux.media.internal.exr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.image.ImageSequenceSource;
import org.duolux.media.internal.image.Pictures;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExrReaderTest {
    @TempDir
    Path folder;

    @Property(tries = 100, seed = "2", edgeCases = EdgeCasesMode.NONE)
    void showsTheDisplayWindowAndIsBlackOutsideTheData(
            @ForAll @IntRange(min = -9, max = 9) int left,
            @ForAll @IntRange(min = -9, max = 9) int top,
            @ForAll @IntRange(min = 1, max = 14) int width,
            @ForAll @IntRange(min = 1, max = 14) int height,
            @ForAll boolean chroma)
            throws IOException {
        ExrFile part = chroma ? ExrFile.luminanceChroma(1, 0, 0) : ExrFile.ofChannels("Y");
        LinearFrame frame = Pictures.read(
                ExrFile.bytes(part.data(-2, -4, 6, 8).display(left, top, width, height)), Pictures.AS_STORED);
        LinearFrame expected = Pictures.flat(width, height, 0);
        for (int i = 0; i < width * height; i++) {
            boolean inside = new Window(-2, -4, 6, 8).covers(new Window(left + i % width, top + i / width, 1, 1));
            for (float[] plane : Pictures.planes(expected)) {
                plane[i] = inside ? 1 : 0;
            }
        }
        Pictures.assertClose(frame, expected, 1e-6);
    }

    @Test
    void aFrameShowsNothingOfTheOneBefore() throws IOException {
        Files.write(folder.resolve("0.exr"), ExrFile.bytes(ExrFile.ofChannels("B", "G", "R")));
        Files.write(
                folder.resolve("1.exr"), ExrFile.bytes(ExrFile.ofChannels("R").data(1, 1, 1, 1)));
        LinearFrame second = Pictures.readAll(ImageSequenceSource.open(folder.toString(), Pictures.AS_STORED))
                .get(1);
        assertThat(second.red()).containsExactly(0, 0, 0, 0, 0, 1, 0, 0);
        assertThat(second.green()).containsOnly(0);
    }

    @ParameterizedTest
    @CsvSource({
        "A B G R Z, , 4 3 2",
        "rgba.A rgba.B rgba.G rgba.R, , 4 3 2",
        "View.AO.B View.AO.G View.AO.R View.Combined.B View.Combined.G View.Combined.R, , 6 5 4",
        "View.AO.B View.AO.G View.AO.R View.Combined.B View.Combined.G View.Combined.R, AO, 3 2 1",
        "B G R spec.B spec.G spec.R, , 3 2 1",
        "B G R spec.B spec.G spec.R, spec, 6 5 4",
        "N.X N.Y N.Z lit.blue lit.green lit.red, , 6 5 4",
        "B G R depth.Z, depth, 4 4 4",
        "A Y Z, , 2 2 2",
        "G Z, , 0 1 0",
        "Z, , 1 1 1"
    })
    void choosesALayer(String channels, @Nullable String layer, String rgb) throws IOException {
        assertThat(firstPixel(layer, ExrFile.ofChannels(channels.split(" ")))).isEqualTo(rgb);
    }

    @Test
    void listsTheChoicesWhenUnclear() throws IOException {
        Path file = file(ExrFile.ofChannels("diffuse.R", "specular.R"));
        Pictures.assertRefused(file, "--layer", "diffuse", "specular");
        Pictures.assertRefused(file, Pictures.reading(1.0, null, "fog"), "no layer \"fog\"", "diffuse", "specular");
    }

    @Test
    void choosesAmongPartsAndViews() throws IOException {
        ExrFile[] parts = {
            ExrFile.ofChannels("Z").text("name", "depth"),
            ExrFile.ofChannels().channel("Y", 1, 5).text("name", "one").text("view", "right"),
            ExrFile.ofChannels().channel("Y", 1, 7).text("name", "two").text("view", "left")
        };
        assertThat(firstPixel(null, parts)).isEqualTo("5 5 5");
        assertThat(firstPixel("two", parts)).isEqualTo("7 7 7");
        assertThat(firstPixel("left", parts)).isEqualTo("7 7 7");

        ByteBuffer views = ExrFile.buffer()
                .putInt(5)
                .put(Pictures.latin1("right"))
                .putInt(4)
                .put(Pictures.latin1("left"));
        ExrFile stereo = ExrFile.ofChannels("lit.left.Y", "lit.right.Y").attribute("multiView", "stringvector", views);
        assertThat(firstPixel(null, stereo)).isEqualTo("2 2 2");
        assertThat(firstPixel("left", stereo)).isEqualTo("1 1 1");
    }

    @Test
    void rebuildsRgbFromLuminanceAndChroma() throws IOException {
        LinearFrame frame = Pictures.read(file(ExrFile.luminanceChroma(2, 0.5f, -0.5f)));
        assertThat(Pictures.pixel(frame, 3, 1))
                .containsExactly(new float[] {3, (2 - 0.2126f * 3 - 0.0722f) / 0.7152f, 1}, within(1e-3f));
    }

    @Test
    void takesXyzChannelsAndThePixelAspect() throws IOException {
        MasterInfo info = Pictures.info(file(ExrFile.ofChannels("X", "Y", "Z")
                .attribute("pixelAspectRatio", "float", ExrFile.buffer().putFloat(4f / 3))));
        assertThat(info.primaries()).isEqualTo(Primaries.XYZ);
        assertThat(info.pixelAspect()).isEqualTo(new Rational(4, 3));
    }

    @Test
    void refusesDeepDataByNameUnlessAFlatPartWillDo() throws IOException {
        byte[] bytes = ExrFile.bytes(ExrFile.ofChannels("R"));
        bytes[5] = 8;
        Pictures.assertRefused(Files.write(folder.resolve("deep.exr"), bytes), "deep data");
        ExrFile deep = ExrFile.ofChannels("R").text("type", "deepscanline");
        assertThat(firstPixel(null, deep, ExrFile.ofChannels("G"))).isEqualTo("0 1 0");
    }

    @Test
    void refusesWhatCannotBeHeldBeforeAllocating() throws IOException {
        Pictures.assertRefused(file(ExrFile.ofChannels("Y").display(0, 0, 65_536, 65_536)), "65536x65536");
        Pictures.assertRefused(file(ExrFile.ofChannels("Y").display(0, 0, 16_384, 16_384)), "heap");
        Pictures.assertRefused(file(ExrFile.ofChannels("Y")), Pictures.limited(new Limits(9, 15, 999)), "limit of 15");
    }

    @Test
    void refusesAnUnknownCompressionAndImpossibleSampling() throws IOException {
        Pictures.assertRefused(file(compressed(ExrFile.ofChannels("Y"), 40)), "method 40");
        Pictures.assertRefused(file(ExrFile.ofChannels().channel("Y", 3, 1)), "sampling");
    }

    @ParameterizedTest
    @CsvSource({"257, past", "100000, past", "255, less than"})
    void refusesAChunkThatInflatesToAnotherSize(int size, String words) throws IOException {
        byte[] bytes = ExrFile.bytes(compressed(ExrFile.ofChannels("Y").data(0, 0, 64, 1), Compression.ZIPS.code()));
        int chunk = bytes.length - 256;
        var deflater = new Deflater();
        deflater.setInput(new byte[size]);
        deflater.finish();
        LittleEndian.putInt(bytes, chunk - Integer.BYTES, deflater.deflate(bytes, chunk, 255));
        Pictures.assertRefused(Files.write(folder.resolve("a.exr"), bytes), "inflates", words);
    }

    private static ExrFile compressed(ExrFile part, int method) {
        return part.attribute("compression", "compression", ExrFile.buffer().put((byte) method));
    }

    private Path file(ExrFile... parts) throws IOException {
        return Files.write(folder.resolve("a.exr"), ExrFile.bytes(parts));
    }

    private String firstPixel(@Nullable String layer, ExrFile... parts) throws IOException {
        float[] rgb = Pictures.pixel(Pictures.read(file(parts), Pictures.reading(1.0, null, layer)), 0, 0);
        return (int) rgb[0] + " " + (int) rgb[1] + " " + (int) rgb[2];
    }
}
