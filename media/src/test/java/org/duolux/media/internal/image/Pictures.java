package org.duolux.media.internal.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.OutputOptions;
import org.duolux.testing.Programs;
import org.jspecify.annotations.Nullable;

/** Makes, writes, reads and compares the pictures of the image tests. */
public final class Pictures {
    public static final Rational FILM_RATE = new Rational(24_000, 1001);

    /** Writes cd/m² as they are. */
    public static final OutputOptions IN_NITS = writing(1, null);

    /** Reads a file's numbers as they are. */
    public static final InputOptions AS_STORED = reading(1.0, Transfer.LINEAR, null);

    private Pictures() {}

    public static InputOptions reading(
            @Nullable Double nitsPerUnit, @Nullable Transfer transfer, @Nullable String layer) {
        return new InputOptions(
                nitsPerUnit, null, transfer, null, FrameRange.ALL, layer, Limits.DEFAULT, Workers.NONE, notice -> {});
    }

    /** Noisy ramps from 0.25 to 1 times {@code peak}, different in each channel and in each direction. */
    public static LinearFrame ramps(int width, int height, float peak, Primaries primaries, long seed) {
        var frame = new LinearFrame(width, height, primaries);
        var random = new Random(seed);
        for (int i = 0; i < width * height; i++) {
            float across = (float) (i % width) / width;
            float down = (float) (i / width) / height;
            frame.red()[i] = peak * (0.25f + 0.7f * across + 0.02f * random.nextFloat());
            frame.green()[i] = peak * (0.25f + 0.7f * down + 0.02f * random.nextFloat());
            frame.blue()[i] = peak * (0.95f - 0.4f * across - 0.3f * down + 0.02f * random.nextFloat());
        }
        return frame;
    }

    public static LinearFrame ramps(int width, int height) {
        return ramps(width, height, 1, Primaries.BT709, 1);
    }

    public static LinearFrame flat(int width, int height, float nits) {
        var frame = new LinearFrame(width, height, Primaries.BT709);
        planes(frame).forEach(plane -> Arrays.fill(plane, nits));
        return frame;
    }

    public static List<float[]> planes(LinearFrame frame) {
        return List.of(frame.red(), frame.green(), frame.blue());
    }

    public static Path write(Path output, OutputOptions options, LinearPicture... pictures) throws IOException {
        try (var sink = ImageSequenceSink.create(output.toString(), options)) {
            for (LinearPicture picture : pictures) {
                sink.write(picture);
            }
            sink.finish();
        }
        return output;
    }

    public static Path write(Path output, LinearPicture... pictures) throws IOException {
        return write(output, IN_NITS, pictures);
    }

    public static List<LinearFrame> readAll(MasterSource source) throws IOException {
        try (source) {
            List<LinearFrame> frames = new ArrayList<>();
            for (MasterFrame frame = source.read(); frame != null; frame = source.read()) {
                frames.add(LinearFrame.copyOf(frame.picture()));
            }
            return frames;
        }
    }

    public static LinearFrame read(Path file, InputOptions options) throws IOException {
        return readAll(ImageSequenceSource.open(file.toString(), options)).get(0);
    }

    public static LinearFrame read(Path file) throws IOException {
        return read(file, AS_STORED);
    }

    public static MasterInfo info(Path file) throws IOException {
        try (var source = ImageSequenceSource.open(file.toString(), InputOptions.DEFAULT)) {
            return source.info();
        }
    }

    /** Runs a command line, split at spaces, in which "@" stands for a folder. Returns all that it printed. */
    public static String run(Path folder, String commandLine) throws IOException {
        List<String> words = Pattern.compile(" +")
                .splitAsStream(commandLine)
                .map(word -> word.replace("@", folder + File.separator))
                .toList();
        Programs.Result result =
                Programs.run(words.get(0), words.stream().skip(1).toArray());
        return result.text() + result.errors();
    }

    public static float[] pixel(LinearFrame frame, int x, int y) {
        int i = y * frame.width() + x;
        return new float[] {frame.red()[i], frame.green()[i], frame.blue()[i]};
    }

    /** Writes bytes to a temporary file, and reads it. */
    public static LinearFrame read(byte[] bytes, InputOptions options) throws IOException {
        Path file = Files.createTempFile("picture", ".exr");
        try {
            return read(Files.write(file, bytes), options);
        } finally {
            Files.delete(file);
        }
    }

    /** The bytes of a picture written as {@code name}. */
    public static byte[] encode(String name, OutputOptions options, LinearPicture picture) throws IOException {
        Path file = Files.createTempFile("picture", name);
        try {
            return Files.readAllBytes(write(file, options, picture));
        } finally {
            Files.delete(file);
        }
    }

    public static OutputOptions writing(double nitsPerUnit, @Nullable Transfer transfer) {
        return new OutputOptions(nitsPerUnit, transfer, FILM_RATE, true, Workers.NONE);
    }

    public static InputOptions limited(Limits limits) {
        return new InputOptions(
                1.0, null, Transfer.LINEAR, null, FrameRange.ALL, null, limits, Workers.NONE, notice -> {});
    }

    /** Every sample is within {@code tolerance} times the strongest channel of its pixel. */
    public static void assertClose(LinearFrame actual, LinearFrame expected, double tolerance) {
        assertThat(actual.width() + "x" + actual.height()).isEqualTo(expected.width() + "x" + expected.height());
        List<float[]> got = planes(actual);
        List<float[]> wanted = planes(expected);
        for (int i = 0; i < expected.red().length; i++) {
            double strongest = 0;
            for (float[] plane : wanted) {
                strongest = Math.max(strongest, Math.abs(plane[i]));
            }
            for (int c = 0; c < 3; c++) {
                if (!(Math.abs(got.get(c)[i] - wanted.get(c)[i]) <= tolerance * strongest)) {
                    assertThat(got.get(c)[i])
                            .as("channel %d at (%d, %d)", c, i % expected.width(), i / expected.width())
                            .isEqualTo(wanted.get(c)[i]);
                }
            }
        }
    }

    /** Reading fails with one line that names the file and holds each of {@code words}. */
    public static void assertRefused(Path file, InputOptions options, String... words) {
        assertThatThrownBy(() -> read(file, options))
                .isInstanceOf(InvalidMediaException.class)
                .hasMessageStartingWith(file + ": ")
                .hasMessageNotContaining("\n")
                .satisfies(fault ->
                        Stream.of(words).forEach(word -> assertThat(fault).hasMessageContaining(word)));
    }

    public static void assertRefused(Path file, String... words) {
        assertRefused(file, AS_STORED, words);
    }

    /** Text in which each character is one byte. */
    public static byte[] latin1(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
