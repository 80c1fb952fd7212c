package org.duolux.media.internal.pfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.Pictures;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PfsStreamTest {
    /** The float 2, little-endian. */
    private static final String TWO = "\0\0\0\100";

    @Property(tries = 40, seed = "4")
    void anySequenceComesBackWithItsScaleAndRate(
            @ForAll @IntRange(min = 1, max = 33) int width,
            @ForAll @IntRange(min = 1, max = 31) int height,
            @ForAll @IntRange(min = 1, max = 3) int frames,
            @ForAll @IntRange(min = 1, max = 300) int nitsPerUnit)
            throws IOException {
        List<LinearFrame> pictures = IntStream.range(0, frames)
                .mapToObj(i -> Pictures.ramps(width, height, 500, Primaries.BT709, i))
                .toList();
        PfsSource source = open(encode(nitsPerUnit, pictures), InputOptions.DEFAULT);
        assertThat(source.info().frameRate()).isEqualTo(Pictures.FILM_RATE);
        List<LinearFrame> back = Pictures.readAll(source);
        assertThat(back).hasSize(frames);
        for (int i = 0; i < frames; i++) {
            Pictures.assertClose(back.get(i), pictures.get(i), 1e-5);
        }
    }

    @Test
    void writesXyzWhateverThePrimaries() throws IOException {
        var green = new LinearFrame(1, 1, Primaries.BT2020);
        green.green()[0] = 100;
        var asXyz = new InputOptions(
                null, Primaries.XYZ, null, null, FrameRange.ALL, null, Limits.DEFAULT, Workers.NONE, notice -> {});
        assertThat(Pictures.pixel(
                        Pictures.readAll(open(encode(1, List.of(green)), asXyz)).get(0), 0, 0))
                .containsExactly(new float[] {14.46f, 67.80f, 2.81f}, within(0.01f));
    }

    @ParameterizedTest
    @CsvSource({"ABSOLUTE, 2", "RELATIVE, 200"})
    void readsGreyAndSkipsOtherChannels(String luminance, float nits) throws IOException {
        String frame = "PFS1\n1 1\n2\n1\nLUMINANCE=" + luminance + "\nDEPTH\n1\nUNIT=m\nY\n0\nENDH\0\0\0\0" + TWO;
        LinearFrame grey = Pictures.readAll(open(Pictures.latin1(frame), InputOptions.DEFAULT))
                .get(0);
        assertThat(Pictures.pixel(grey, 0, 0)).containsOnly(nits);
    }

    @Test
    void readsARangeAndRefusesOneBeyondTheEnd() throws IOException {
        byte[] stream =
                encode(1, Stream.of(0, 1, 2, 3).map(i -> Pictures.flat(1, 1, i)).toList());
        assertThat(Pictures.readAll(open(stream, range(1, 2))))
                .extracting(frame -> Math.round(frame.red()[0]))
                .containsExactly(1, 2);
        assertThatThrownBy(() -> Pictures.readAll(open(stream, range(2, 4)))).hasMessageContaining("the last is 3");
    }

    @ParameterizedTest
    @CsvSource({
        "'', '-: it is empty'",
        "P6|1 1|, pfs frame",
        "PFS1|65536 65536|, 65536x65536",
        "PFS1|1 1|1|0|Z|0|ENDH...., no Y channel",
        "PFS1|1 1|1|0|Y|0|ENDH.., 'frame 0: it is cut off'",
        "PFS1|1 1|1|0|Y|0|ENDH....PFS1|2 1|1|0|Y|0|ENDH, 'frame 1: it is 2x1'",
        "PFS1|1 1|1|0|Y|0|ENDH....PFS1|1, 'frame 1: it is cut off'"
    })
    void refusesBadStreams(String stream, String words) {
        assertThatThrownBy(
                        () -> Pictures.readAll(open(Pictures.latin1(stream.replace('|', '\n')), InputOptions.DEFAULT)))
                .isInstanceOf(InvalidMediaException.class)
                .hasMessageContaining(words);
    }

    @Test
    void goesThroughPfstoolsBothWays(@TempDir Path folder) throws IOException {
        List<LinearFrame> pictures = List.of(Pictures.ramps(17, 9), Pictures.ramps(17, 9, 900, Primaries.BT709, 2));
        Pictures.write(folder.resolve("in%d.pfm"), pictures.toArray(LinearPicture[]::new));
        byte[] theirs = Programs.run("pfsin", folder.resolve("in%d.pfm")).output();
        Path ours = Files.write(folder.resolve("a.pfs"), encode(1, Pictures.readAll(open(theirs, Pictures.AS_STORED))));
        Programs.run("sh", "-c", "pfsout \"$0\" < \"$1\"", folder.resolve("out%d.pfm"), ours);
        for (int i = 0; i < pictures.size(); i++) {
            Pictures.assertClose(Pictures.read(folder.resolve("out" + i + ".pfm")), pictures.get(i), 1e-4);
        }
    }

    private static InputOptions range(int first, int last) {
        return new InputOptions(
                null, null, null, null, new FrameRange(first, last), null, Limits.DEFAULT, Workers.NONE, notice -> {});
    }

    private static PfsSource open(byte[] stream, InputOptions options) throws IOException {
        return PfsSource.open(new ByteArrayInputStream(stream), "-", options);
    }

    private static byte[] encode(double nitsPerUnit, List<LinearFrame> pictures) throws IOException {
        var stream = new ByteArrayOutputStream();
        try (var sink = PfsSink.create(stream, "-", Pictures.writing(nitsPerUnit, null))) {
            for (LinearFrame picture : pictures) {
                sink.write(picture);
            }
            sink.finish();
        }
        return stream.toByteArray();
    }
}
