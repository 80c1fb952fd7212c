package org.duolux.media.internal.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Aces;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImageSequenceSourceTest {
    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({
        "f.%04d.exr, 1001, f.%04d.exr",
        "f.%04d.exr, 9998, f.####.exr",
        "f.%d.exr, 8, f.%d.exr",
        "f.%d.exr, 8, f.####.exr",
        "f.%d.exr, 8, ''",
        "F_v2_%03d.EXR, 0, ''",
        "F_%03d.EXR, 0, F_%03d.exr",
        "my 100%% take %d.pfm, 98, my 100%% take %d.pfm",
        "%d.pfm, 98, ''"
    })
    void readsInNumericOrder(String names, int firstNumber, String input) throws IOException {
        Path shot = Files.createDirectory(folder.resolve("50%d of a shot"));
        for (int i = 0; i < 4; i++) {
            String name = String.format(Locale.ROOT, names, firstNumber + i);
            Path written = Pictures.write(folder.resolve("x" + name.substring(name.length() - 4)), flat(i));
            Files.move(written, shot.resolve(name));
            Files.writeString(shot.resolve("._" + name), "resource fork");
        }
        Files.writeString(shot.resolve(".DS_Store"), "finder");
        Files.writeString(shot.resolve("notes 1.txt"), "notes");

        assertThat(ImageSequenceSource.accepts(shot.resolve(input).toString())).isTrue();
        assertThat(values(shot.resolve(input), FrameRange.ALL, Workers.NONE)).containsExactly(0f, 1f, 2f, 3f);
    }

    @Test
    void readsAccentedNames() throws IOException {
        assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")), "skipped: file names are not UTF-8 here");
        Path pattern = Pictures.write(folder.resolve("scène é.##.exr"), flat(0), flat(1));
        assertThat(values(pattern, FrameRange.ALL, Workers.NONE)).containsExactly(0f, 1f);
    }

    @Test
    void takesAnExistingFileLiterally() throws IOException {
        Path odd = Files.move(Pictures.write(folder.resolve("a.exr"), flat(7)), folder.resolve("a%04d.exr"));
        assertThat(ImageSequenceSource.files(odd.toString())).containsExactly(odd);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void readsARangeOnAnyNumberOfThreads(int threads) throws IOException {
        Path pattern = sequence(20);
        try (var workers = new Workers(threads)) {
            assertThat(values(pattern, new FrameRange(3, 17), workers))
                    .isEqualTo(IntStream.rangeClosed(3, 17)
                            .mapToObj(i -> (float) i)
                            .toList());
        }
    }

    @Test
    void timesFollowTheStatedRate() throws IOException {
        try (var source =
                ImageSequenceSource.open(sequence(5).toString(), options(new FrameRange(3, 4), Workers.NONE))) {
            assertThat(source.info().frameRate()).isEqualTo(Pictures.FILM_RATE);
            assertThat(source.info().frameCount()).hasValue(2);
            assertThat(source.read().time()).isEqualTo(Duration.ofNanos(125_125_000));
        }
    }

    @Test
    void assumesOneHundredNitsWithOneNotice() throws IOException {
        Path pattern = Pictures.write(folder.resolve("%d.pfm"), flat(1), flat(2));
        List<LinearFrame> frames =
                Pictures.readAll(ImageSequenceSource.open(pattern.toString(), options(FrameRange.ALL, Workers.NONE)));
        assertThat(frames.get(1).red()).containsOnly(200);
        assertThat(frames.get(1).primaries()).isEqualTo(Primaries.BT709);
        assertThat(notices).singleElement().asString().contains("100 cd/m²", "--nits");
    }

    @Test
    void theUserOverrulesTheFile() throws IOException {
        var options = new InputOptions(
                50.0,
                Primaries.AP1,
                null,
                Rational.ONE,
                FrameRange.ALL,
                null,
                Limits.DEFAULT,
                Workers.NONE,
                notices::add);
        try (var source = ImageSequenceSource.open(
                Pictures.write(folder.resolve("a.exr"), flat(2)).toString(), options)) {
            LinearFrame frame = LinearFrame.copyOf(source.read().picture());
            assertThat(frame.red()).containsOnly(100);
            assertThat(frame.primaries()).isEqualTo(Aces.adapted(Primaries.AP1));
            assertThat(source.info().frameRate()).isEqualTo(Rational.ONE);
            assertThat(notices).isEmpty();
        }
    }

    @Test
    void findsAGapOnOpening() throws IOException {
        Path pattern = sequence(5);
        Files.delete(folder.resolve("f.02.exr"));
        assertThatThrownBy(() -> ImageSequenceSource.open(pattern.toString(), InputOptions.DEFAULT))
                .isInstanceOf(InvalidMediaException.class)
                .hasMessageContainingAll("f.03.exr", "number 2 is missing");
    }

    @Test
    void refusesAFrameOfAnotherSize() throws IOException {
        Path pattern = sequence(3);
        Pictures.write(folder.resolve("f.02.exr"), Pictures.flat(5, 4, 1));
        assertFails(pattern, "f.02.exr: frame 2: ", "5x4", "3x2");
    }

    @Test
    void refusesACutOffFrame() throws IOException {
        Path pattern = sequence(3);
        Path file = folder.resolve("f.01.exr");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 1));
        assertFails(pattern, "f.01.exr: frame 1: ", "cut off");
    }

    @Test
    void refusesWhatNamesNoSingleSequence() throws IOException {
        assertFails(folder, "no image files");
        assertFails(folder.resolve("g%d.exr"), "no file matches");
        sequence(2);
        Pictures.write(folder.resolve("g%d.pfm"), flat(0));
        assertFails(folder, "f.%d.exr, g%d.pfm");
        Files.copy(folder.resolve("g0.pfm"), folder.resolve("g00.pfm"));
        assertFails(folder.resolve("g###.pfm"), "same number");
    }

    @ParameterizedTest
    @CsvSource({"'', an empty file", "Dear colourist, a text file", "....ftypisom, an MP4"})
    void saysWhatAFileIsInstead(String content, String description) throws IOException {
        Pictures.assertRefused(Files.writeString(folder.resolve("a.exr"), content), description, "OpenEXR");
    }

    private void assertFails(Path input, String... words) {
        try (var workers = new Workers(2)) {
            assertThatThrownBy(() -> values(input, FrameRange.ALL, workers))
                    .isInstanceOf(InvalidMediaException.class)
                    .hasMessageContainingAll(words);
        }
    }

    private Path sequence(int frames) throws IOException {
        return Pictures.write(
                folder.resolve("f.%02d.exr"),
                IntStream.range(0, frames).mapToObj(i -> flat(i)).toArray(LinearPicture[]::new));
    }

    private static LinearFrame flat(int nits) {
        return Pictures.flat(3, 2, nits);
    }

    private InputOptions options(FrameRange frames, Workers workers) {
        return new InputOptions(null, null, null, null, frames, null, Limits.DEFAULT, workers, notices::add);
    }

    private List<Float> values(Path input, FrameRange frames, Workers workers) throws IOException {
        var source = ImageSequenceSource.open(input.toString(), options(frames, workers));
        return Pictures.readAll(source).stream()
                .map(frame -> frame.green()[5] / (float) source.info().nitsPerUnit())
                .toList();
    }
}
