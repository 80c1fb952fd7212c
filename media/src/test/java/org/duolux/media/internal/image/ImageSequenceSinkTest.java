package org.duolux.media.internal.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.duolux.format.LinearFrame;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.OutputOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImageSequenceSinkTest {
    private static final LinearFrame PICTURE = Pictures.ramps(5, 4);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"f.%04d.exr, f.0000.exr, f.0001.exr", "%d.pfm, 0.pfm, 1.pfm", "a#1_##.exr, a#1_00.exr, a#1_01.exr"})
    void numbersFromZero(String pattern, String first, String second) throws IOException {
        Pictures.write(folder.resolve(pattern), PICTURE, PICTURE);
        assertThat(names()).containsExactly(first, second);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.exr", "50%done.exr", "take#2.exr"})
    void aPlainNameTakesOneFrame(String name) throws IOException {
        assertThat(ImageSequenceSink.isPattern(name)).isFalse();
        assertThatThrownBy(() -> Pictures.write(folder.resolve(name), PICTURE, PICTURE))
                .hasMessageContainingAll(name, "####");
        assertThatThrownBy(() -> Pictures.write(folder.resolve(name))).hasMessageContaining("no frames");
        assertThat(names()).isEmpty();
        Pictures.write(folder.resolve(name), PICTURE);
        assertThat(names()).containsExactly(name);
    }

    @Test
    void framesWrittenInParallelKeepTheirOrderThoughThePictureIsReused() throws IOException {
        String pattern = folder.resolve("%d.exr").toString();
        LinearFrame reused = Pictures.flat(70, 70, 1);
        try (var workers = new Workers(3);
                var sink =
                        ImageSequenceSink.create(pattern, new OutputOptions(1, null, Rational.ONE, false, workers))) {
            for (int i = 0; i < 12; i++) {
                Arrays.fill(reused.red(), i);
                sink.write(reused);
            }
            sink.finish();
        }
        for (int i = 0; i < 12; i++) {
            assertThat(Pictures.read(folder.resolve(i + ".exr")).red()).containsOnly(i);
        }
    }

    @Test
    void refusesAnEarlierFileOfAnyNumberAtOnce() throws IOException {
        Files.writeString(folder.resolve("f.0500.exr"), "earlier");
        assertThatThrownBy(() -> create("f.%04d.exr", false))
                .isInstanceOf(FileAlreadyExistsException.class)
                .hasMessageContaining("f.0500.exr");
        assertThat(names()).containsExactly("f.0500.exr");
    }

    @Test
    void anUnfinishedRunLeavesNothingAndHarmsNothing() throws IOException {
        Path earlier = Files.writeString(folder.resolve("0.exr"), "earlier");
        try (var sink = create("%d.exr", true)) {
            sink.write(PICTURE);
            sink.write(PICTURE);
        }
        assertThat(names()).containsExactly("0.exr");
        assertThat(earlier).hasContent("earlier");
    }

    @Test
    void aFailedRenameTakesBackTheOthers() throws IOException {
        Path earlier = Files.writeString(folder.resolve("0.exr"), "earlier");
        try (var sink = create("%d.exr", true)) {
            for (int i = 0; i < 3; i++) {
                sink.write(PICTURE);
            }
            Files.createDirectories(folder.resolve("2.exr/in the way"));
            assertThatThrownBy(sink::finish).isInstanceOf(IOException.class);
        }
        assertThat(names()).containsExactly("0.exr", "2.exr");
        assertThat(earlier).hasContent("earlier");
    }

    @Test
    void aFullDiskNamesTheFileAndLeavesNothing() throws IOException {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.exists(full), "skipped: there is no device that is always full");
        try (var sink = create("%d.exr", false)) {
            Path temporary = folder.resolve(names().get(0));
            Files.delete(temporary);
            Files.createSymbolicLink(temporary, full);
            sink.write(PICTURE);
            assertThatThrownBy(sink::finish).isInstanceOf(IOException.class).hasMessageContaining("0.exr");
        }
        assertThat(names()).isEmpty();
    }

    @Test
    void refusesAMissingFolderAndATransferThatTheFormatLacks() {
        assertThatThrownBy(() -> create("absent/%d.exr", false)).hasMessageContaining("folder does not exist");
        var pq = new OutputOptions(1, Transfer.PQ, Rational.ONE, false, Workers.NONE);
        assertThatThrownBy(() -> Pictures.write(folder.resolve("a.exr"), pq, PICTURE))
                .hasMessageContaining("--transfer linear");
    }

    private ImageSequenceSink create(String name, boolean overwrite) throws IOException {
        return ImageSequenceSink.create(
                folder.resolve(name).toString(), new OutputOptions(1, null, Rational.ONE, overwrite, Workers.NONE));
    }

    private List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }
}
