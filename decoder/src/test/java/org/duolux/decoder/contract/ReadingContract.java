package org.duolux.decoder.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading and seeking, on a file with B pictures, three groups and a residual. */
public interface ReadingContract extends UnderTest {
    @Test
    default void aSeekGivesTheSameBitsAsReadingFromTheStart(@TempDir Path folder) throws IOException {
        Path file = Fixture.RESIDUAL.copyTo(folder);
        assertThat(digests(file)).hasSize(36).doesNotHaveDuplicates();
        assertThat(StreamSurvey.of(file, Limits.DEFAULT, unit -> {}).residualBytes())
                .isPositive();
        Playback.assertEverySeekIsExact(file, settings());
    }

    @Test
    default void theFramesDoNotDependOnTheThreadCount(@TempDir Path folder) throws IOException {
        Path file = Fixture.RESIDUAL.copyTo(folder);
        for (int threads : new int[] {1, 5}) {
            assertThat(Playback.digests(file, settings().withThreads(threads))).isEqualTo(digests(file));
        }
    }

    @Test
    default void anotherContainerHoldsTheSameFrames(@TempDir Path folder) throws IOException {
        for (Path copy : copies(folder)) {
            assertThat(digests(copy)).as("%s", copy).isEqualTo(digests(Fixture.RESIDUAL.copyTo(folder)));
            Playback.assertEverySeekIsExact(copy, settings());
        }
    }

    @Test
    default void cutsLoopsAndJoinsHoldTheSameFrames(@TempDir Path folder) throws IOException {
        Fixture clip = Fixture.RESIDUAL;
        List<Integer> digests = digests(clip.copyTo(folder));
        assertThat(digests(clip.remux(folder, "key.mp4", "-ss 0.5 -i IN -c copy")))
                .isEqualTo(digests.subList(12, 36));
        Path edited = clip.remux(folder, "edited.mp4", "-ss 0.75 -i IN -c copy");
        assertThat(digests(edited)).isEqualTo(digests.subList(18, 36));
        Playback.assertEverySeekIsExact(edited, settings());
        assertThat(digests(clip.remux(folder, "head.mp4", "-i IN -frames:v 17 -c copy")))
                .hasSize(17)
                .isSubsetOf(digests);
        assertThat(digests(clip.remux(folder, "loop.mp4", "-stream_loop 1 -i IN -c copy")))
                .isEqualTo(Stream.concat(digests.stream(), digests.stream()).toList());

        Path other = Fixture.SHORT.copyTo(folder);
        Path list = Files.writeString(folder.resolve("list.txt"), "file residual.mp4\nfile short.mp4\n");
        Path joined = folder.resolve("joined.mp4");
        Programs.run("ffmpeg", "-f", "concat", "-i", list, "-c", "copy", joined);
        assertThat(digests(joined))
                .isEqualTo(
                        Stream.concat(digests.stream(), digests(other).stream()).toList());
    }

    @ParameterizedTest
    @CsvSource({"0, the HDR data is missing", "18, CRC", "-40, base picture"})
    default void damageIsNamedOrConcealedUntilTheNextKeyframe(int fromUuid, String cause, @TempDir Path folder)
            throws IOException {
        List<Integer> digests = digests(Fixture.RESIDUAL.copyTo(folder));
        byte[] bytes = Fixture.RESIDUAL.bytes();
        List<Integer> uuids = IntStream.range(0, bytes.length - 4)
                .filter(i -> ByteBuffer.wrap(bytes).getInt(i) == 0x6F1C_9D52)
                .boxed()
                .toList();
        // Frame 12 is a keyframe. Its slices end just before the next picture's payload.
        bytes[uuids.get(fromUuid < 0 ? 13 : 12) + fromUuid] ^= 0x10;
        Path damaged = Files.write(folder.resolve("damaged.mp4"), bytes);

        assertThatThrownBy(() -> digests(damaged))
                .isInstanceOf(InvalidMediaException.class)
                .hasMessageContaining("damaged.mp4: frame 12: ")
                .hasMessageContaining(cause);
        List<Optional<Integer>> concealed = Playback.read(
                damaged,
                settings().withConcealment(true),
                frame -> Optional.of(Playback.digest(frame))
                        .filter(digest -> frame.damage().isEmpty()));
        assertThat(concealed).hasSize(36);
        assertThat(concealed.get(12)).isEmpty();
        for (int frame = 0; frame < 36; frame++) {
            if (frame < 12 || frame >= 24 || concealed.get(frame).isPresent()) {
                assertThat(concealed.get(frame)).contains(digests.get(frame));
            }
        }
    }

    @Test
    default void aTruncatedFileIsRefused(@TempDir Path folder) throws IOException {
        List<Path> files = new ArrayList<>(List.of(
                Fixture.RESIDUAL.copyTo(folder), Fixture.ODD.copyTo(folder), Fixture.FRAGMENTED.copyTo(folder)));
        if (containers().contains(MATROSKA)) {
            files.add(Fixture.RESIDUAL.remux(folder, "whole.mkv", "-i IN -c copy"));
        }
        for (Path whole : files) {
            byte[] bytes = Arrays.copyOf(Files.readAllBytes(whole), (int) Files.size(whole) * 3 / 4);
            Path cut = Files.write(folder.resolve("cut"), bytes);
            assertThatThrownBy(() -> digests(cut))
                    .isInstanceOf(InvalidMediaException.class)
                    .hasMessageMatching(".*cut: frame \\d+: the file is cut short");
            assertThatThrownBy(() -> Playback.read(
                            HdrReader.open(new ByteArrayInputStream(bytes), settings()), Playback::digest))
                    .isInstanceOf(InvalidMediaException.class)
                    .hasMessageMatching("the stream: frame \\d+: the file is cut short");
        }
    }

    @Test
    default void plainVideoIsSaidToBeSo(@TempDir Path folder) throws IOException {
        Path plain = Fixture.RESIDUAL.remux(folder, "plain.mp4", "-i IN -c copy -bsf:v filter_units=remove_types=6");
        assertThatThrownBy(() -> HdrReader.open(plain, settings()))
                .hasMessageContaining("plain video with no Duolux HDR data");
    }

    @Test
    default void aFrameOutlivesTheReaderButNotItsOwnClosing(@TempDir Path folder) throws IOException {
        HdrFrame first;
        try (HdrReader in = HdrReader.open(Fixture.RESIDUAL.copyTo(folder), settings())) {
            first = in.read();
            in.read().close();
            assertThat(in.frameCount()).hasValue(36);
        }
        float[] planes = new float[3 * 128 * 96];
        first.toLinearRgb(Primaries.BT709, planes);
        assertThat(Arrays.copyOfRange(planes, 128 * 96, 2 * 128 * 96))
                .isEqualTo(LinearFrame.copyOf(first.linear(Primaries.BT709)).green());
        first.close();
        assertThatThrownBy(() -> first.linear(Primaries.BT709)).isInstanceOf(IllegalStateException.class);
    }
}
