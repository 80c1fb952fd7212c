package org.duolux.media.internal.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Aces;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.InputOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds for every format and transfer that can be written. */
class ImageFormatContractTest {
    @TempDir
    Path folder;

    /** Each has the tolerance of its quantization, relative to a pixel's strongest channel. */
    enum Kind {
        EXR("exr", Transfer.LINEAR, 0x1p-11),
        PFM("pfm", Transfer.LINEAR, 1e-6),
        RADIANCE("hdr", Transfer.LINEAR, 0x1p-8),
        TIFF_FLOAT("tif", Transfer.LINEAR, 1e-6),
        TIFF_PQ("tiff", Transfer.PQ, 2e-4),
        TIFF_SRGB("tif", Transfer.SRGB, 2e-4),
        PNG_PQ("png", Transfer.PQ, 2e-4),
        PNG_HLG("png", Transfer.HLG, 2e-4),
        PNG_BT709("png", Transfer.BT709, 2e-4);

        final String name;
        final Transfer transfer;
        final double tolerance;

        Kind(String extension, Transfer transfer, double tolerance) {
            this.name = "a." + extension;
            this.transfer = transfer;
            this.tolerance = tolerance;
        }

        byte[] encode(LinearPicture picture) throws IOException {
            return Pictures.encode(name, Pictures.writing(203, transfer), picture);
        }
    }

    @Property(tries = 150, seed = "1", edgeCases = EdgeCasesMode.NONE)
    void anyPictureComesBack(
            @ForAll Kind kind,
            @ForAll @IntRange(min = 1, max = 140) int width,
            @ForAll @IntRange(min = 1, max = 40) int height,
            @ForAll long seed)
            throws IOException {
        LinearFrame picture = Pictures.ramps(width, height, 200, Primaries.BT2020, seed);
        int flatPixels = new Random(seed).nextInt(width * height);
        Pictures.planes(picture).forEach(plane -> Arrays.fill(plane, 0, flatPixels, plane[flatPixels]));
        LinearFrame back = Pictures.read(kind.encode(picture), Pictures.reading(203.0, null, null));
        Pictures.assertClose(back, picture, kind.tolerance);
    }

    @ParameterizedTest
    @EnumSource(names = "PFM", mode = EnumSource.Mode.EXCLUDE)
    void statesItsPrimariesAndScale(Kind kind) throws IOException {
        for (Primaries named :
                List.of(Primaries.BT709, Primaries.BT2020, Primaries.P3, Primaries.AP0, Primaries.AP1, Primaries.XYZ)) {
            Primaries primaries = Aces.adapted(named);
            LinearFrame picture = Pictures.ramps(17, 9, 200, primaries, 1);
            // PNG has no place for the scale of a relative transfer.
            LinearFrame back = Pictures.read(
                    kind.encode(picture), Pictures.reading(kind == Kind.PNG_BT709 ? 203.0 : null, null, null));
            assertThat(back.primaries()).isEqualTo(primaries);
            Pictures.assertClose(back, picture, kind.tolerance);
        }
    }

    @ParameterizedTest
    @EnumSource
    void awkwardSizesComeBack(Kind kind) throws IOException {
        for (int[] size : new int[][] {{1, 1}, {1, 33}, {33, 1}, {17, 9}, {33, 31}}) {
            anyPictureComesBack(kind, size[0], size[1], 1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void blackStaysBlack(Kind kind) throws IOException {
        LinearFrame black = Pictures.flat(1, 1, 0);
        Pictures.assertClose(Pictures.read(kind.encode(black), InputOptions.DEFAULT), black, 0);
    }

    @ParameterizedTest
    @EnumSource(names = {"EXR", "PFM", "TIFF_FLOAT"})
    void floatsPassUntouched(Kind kind) throws IOException {
        LinearFrame picture = Pictures.flat(6, 1, 203);
        float[] odd = {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, -203, 203 * 0x1p40f, 203};
        System.arraycopy(odd, 0, picture.red(), 0, odd.length);
        LinearFrame back = Pictures.read(kind.encode(picture), Pictures.reading(203.0, null, null));
        assertThat(back.red()).containsExactly(odd);
        assertThat(back.green()).containsOnly(203);
    }

    @ParameterizedTest
    @EnumSource
    void isRefusedWhereverItIsCutOff(Kind kind) throws IOException {
        byte[] whole = kind.encode(Pictures.ramps(9, 2, 100, Primaries.BT709, 1));
        for (int length = whole.length - 1; length >= 0; length -= 5) {
            Pictures.assertRefused(Files.write(folder.resolve(kind.name), Arrays.copyOf(whole, length)));
        }
    }

    @ParameterizedTest
    @EnumSource
    void obeysTheLimitOnSize(Kind kind) throws IOException {
        Path file = Files.write(folder.resolve(kind.name), kind.encode(Pictures.ramps(17, 9)));
        Pictures.assertRefused(file, Pictures.limited(new Limits(16, 1 << 20, 1 << 20)), "17x9", "16");
    }

    @ParameterizedTest
    @EnumSource
    void obeysTheLimitOnHeaders(Kind kind) throws IOException {
        Path file = Files.write(folder.resolve(kind.name), kind.encode(Pictures.ramps(17, 9)));
        Pictures.assertRefused(file, Pictures.limited(new Limits(100, 1 << 20, 6)), "header", "long");
    }

    @ParameterizedTest
    @EnumSource
    void isRecognizedUnderAnotherFormatsName(Kind kind) throws IOException {
        Path file = Files.write(folder.resolve("a.dpx"), kind.encode(Pictures.ramps(3, 2)));
        assertThat(Pictures.info(file).width()).isEqualTo(3);
    }

    @ParameterizedTest
    @EnumSource(names = {"EXR", "PFM", "RADIANCE", "TIFF_PQ", "PNG_PQ"})
    void allocatesNoFrameInTheSteadyState(Kind kind) throws IOException {
        LinearFrame picture = Pictures.ramps(512, 256, 100, Primaries.BT709, 1);
        long planeBytes = (long) Float.BYTES * picture.red().length;
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        String pattern = folder.resolve("%d." + kind.name).toString();
        try (var sink = ImageSequenceSink.create(pattern, Pictures.writing(100, kind.transfer))) {
            sink.write(picture);
            long before = threads.getCurrentThreadAllocatedBytes();
            sink.write(picture);
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(planeBytes);
            sink.finish();
        }
        try (var source = ImageSequenceSource.open(pattern, InputOptions.DEFAULT)) {
            source.read();
            long before = threads.getCurrentThreadAllocatedBytes();
            source.read();
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(planeBytes);
        }
    }

    @Test
    void otherProgramsReadWhatIsWritten() throws IOException {
        LinearFrame picture = Pictures.ramps(33, 31, 200, Primaries.BT2020, 1);
        // PFM is checked against pfstools, in its own test.
        List<Kind> kinds =
                Stream.of(Kind.values()).filter(kind -> kind != Kind.PFM).toList();
        var command = new StringBuilder("oiiotool");
        for (Kind kind : kinds) {
            Files.write(folder.resolve(kind + kind.name), kind.encode(picture));
            command.append(" @" + kind + kind.name + " -d float -o @" + kind + ".copy.exr");
        }
        assertThat(Pictures.run(folder, command.toString())).isEmpty();
        for (Kind kind : kinds) {
            // OpenImageIO takes a Radiance mantissa at the bottom of its step, not the middle.
            Pictures.assertClose(
                    Pictures.read(folder.resolve(kind + ".copy.exr")),
                    Pictures.read(folder.resolve(kind + kind.name)),
                    kind == Kind.RADIANCE ? kind.tolerance : 1e-6);
        }
    }
}
