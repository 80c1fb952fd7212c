package org.duolux.decoder.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.duolux.decoder.HdrReader;
import org.duolux.format.InvalidMediaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input that is slow to come: pipes, growing files and remote files. */
public interface StreamContract extends UnderTest {
    @Test
    default void aStreamGivesTheFilesFrames(@TempDir Path folder) throws IOException {
        for (Path file : copies(folder)) {
            HdrReader in = HdrReader.open(Files.newInputStream(file), settings());
            assertThat(in.isSeekable()).isFalse();
            boolean listed = file.endsWith(MP4.name());
            assertThat(in.frameCount()).as("%s", file).isEqualTo(listed ? OptionalLong.of(36) : OptionalLong.empty());
            assertThat(Playback.read(in, Playback::digest)).as("%s", file).isEqualTo(digests(file));
        }
    }

    @Test
    default void aStreamSeeksOnlyForwards(@TempDir Path folder) throws IOException {
        List<Integer> digests = digests(Fixture.FRAGMENTED.copyTo(folder));
        try (HdrReader in = HdrReader.open(new ByteArrayInputStream(Fixture.FRAGMENTED.bytes()), settings())) {
            assertThat(in.duration()).isEmpty();
            in.seekToFrame(5);
            assertThat(Playback.digest(in.read())).isEqualTo(digests.get(5));
            in.seek(Duration.ofMillis(510));
            assertThat(Playback.digest(in.read())).isEqualTo(digests.get(12));
            assertThatThrownBy(() -> in.seekToFrame(12)).hasMessageContainingAll("the stream", "cannot go back");
            assertThatThrownBy(() -> in.seek(Duration.ZERO)).hasMessageContaining("cannot go back");
            assertThat(Playback.digest(in.read())).isEqualTo(digests.get(13));
        }
    }

    @Test
    default void aStreamWhoseIndexComesLastIsRefused(@TempDir Path folder) throws IOException {
        Path file = Fixture.ODD.remux(folder, "last.mp4", "-i IN -c copy");
        assertThatThrownBy(() -> HdrReader.open(Files.newInputStream(file), settings()))
                .isInstanceOf(InvalidMediaException.class)
                .hasMessageContaining("index comes after its video");
    }

    @Test
    default void aStreamThatLosesWholeFragmentsIsCutShort() throws IOException {
        byte[] bytes = Fixture.FRAGMENTED.bytes();
        int lastFragment = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("moof") - Integer.BYTES;
        HdrReader in = HdrReader.open(new ByteArrayInputStream(bytes, 0, lastFragment), settings());
        assertThatThrownBy(() -> Playback.read(in, Playback::digest))
                .hasMessage("the stream: frame 20: the file is cut short");
    }

    @Test
    default void aGrowingFileIsPlayedAsItComes(@TempDir Path folder) throws IOException {
        for (Path whole : copies(folder)) {
            var rest = new ByteArrayInputStream(Files.readAllBytes(whole));
            Path growing = Files.write(folder.resolve("growing"), new byte[0]);
            BooleanSupplier download = () -> {
                try {
                    Files.write(growing, rest.readNBytes(3001), StandardOpenOption.APPEND);
                    return rest.available() == 0;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
            HdrReader in = HdrReader.follow(growing, download, settings().withThreads(1));
            // FFmpeg reads a few seconds of MPEG-TS, which has no header, before it says what the tracks are.
            if (!whole.endsWith(TRANSPORT.name())) {
                assertThat(in.read().index()).isZero();
                assertThat(rest.available()).as("%s", whole).isPositive();
            } else {
                in.read();
            }
            assertThat(Playback.read(in, Playback::digest))
                    .isEqualTo(digests(whole).subList(1, 36));
        }
    }

    @Test
    default void openingAFragmentedFileReadsLittleButItsHeaders(@TempDir Path folder) throws IOException {
        int fragments = 3 * 300;
        for (Container container : List.of(FRAGMENTED, INDEXED)) {
            Path file = Fixture.RESIDUAL.remux(
                    folder, container.name(), "-stream_loop 299 -i IN -c copy " + container.arguments());
            var channel = new WatchedChannel(file);
            try (HdrReader in = HdrReader.open(channel, settings())) {
                assertThat(in.frameCount()).hasValue(12 * fragments);
                // One buffer of pictures, and for each fragment a header of about 260 bytes, rounded up.
                assertThat(channel.bytesRead)
                        .isLessThan(80_000 + 600 * fragments)
                        .isLessThan(Files.size(file) / 10);
            }
        }
    }
}
