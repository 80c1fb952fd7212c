package org.duolux.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.ReaderSettings;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reader, on a file with B pictures, three groups and a residual. */
class HdrReaderTest {
    @TempDir
    private static Path folder;

    private static Path file;
    private static List<Integer> digests;

    @BeforeAll
    static void encode() throws IOException {
        List<LinearFrame> master = Clips.waves(128, 96, 36);
        Path grade = Clips.clippedGrade(folder.resolve("grade.y4m"), master, 60);
        file = Clips.encode(
                folder.resolve("clip.mp4"),
                master,
                EncoderSettings.builder().keyframeInterval(12).sdrGrade(grade));
        digests = Clips.digests(file);
        assertThat(digests).hasSize(36).doesNotHaveDuplicates();
        assertThat(Clips.survey(file).residualBytes()).isPositive();
    }

    static void assertEverySeekIsExact(Path clip) throws IOException {
        List<Integer> wanted = Clips.digests(clip);
        List<Duration> times = Clips.read(clip, ReaderSettings.DEFAULT, HdrFrame::time);
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, wanted.size()).boxed().toList());
        Collections.shuffle(order, new Random(1));
        try (HdrReader in = HdrReader.open(Files.newByteChannel(clip))) {
            for (int index : order) {
                for (int way = 0; way < 3; way++) {
                    if (way == 0) {
                        in.seekToFrame(index);
                    } else {
                        in.seek(times.get(index).plusMillis(way == 1 ? 0 : 30));
                    }
                    HdrFrame frame = in.read();
                    assertThat(frame.index()).as("way %d", way).isEqualTo(index);
                    assertThat(Clips.digest(frame)).isEqualTo(wanted.get(index));
                    assertThat(Optional.ofNullable(in.read()).map(Clips::digest))
                            .isEqualTo(wanted.stream().skip(index + 1L).findFirst());
                }
            }
            in.seek(Duration.ofHours(1));
            assertThat(in.read()).isNull();
            in.seekToFrame(wanted.size());
            assertThat(in.read()).isNull();
        }
    }

    private static Path remux(String name, Object... options) throws IOException {
        Path out = folder.resolve(name);
        Programs.run(
                "ffmpeg",
                Stream.concat(Arrays.stream(options), Stream.of("-y", "-c", "copy", out))
                        .toArray());
        return out;
    }

    @Test
    void aSeekGivesTheSameBitsAsReadingFromTheStart() throws IOException {
        assertEverySeekIsExact(file);
    }

    @Test
    void theFramesDoNotDependOnTheThreadCount() throws IOException {
        for (int threads : new int[] {1, 5}) {
            assertThat(Clips.read(file, ReaderSettings.DEFAULT.withThreads(threads), Clips::digest))
                    .isEqualTo(digests);
        }
    }

    @ParameterizedTest
    @CsvSource({"a.mkv, matroska", "a.ts, mpegts", "fragmented.mp4, mp4"})
    void anotherContainerHoldsTheSameFrames(String name, String format) throws IOException {
        Path copy = remux(name, "-i", file, "-movflags", "frag_keyframe+empty_moov", "-f", format);
        assertThat(Clips.digests(copy)).isEqualTo(digests);
        assertEverySeekIsExact(copy);
    }

    @Test
    void cutsLoopsAndJoinsHoldTheSameFrames() throws IOException {
        assertThat(Clips.digests(remux("key.mp4", "-ss", 0.5, "-i", file))).isEqualTo(digests.subList(12, 36));
        Path edited = remux("edited.mp4", "-ss", 0.75, "-i", file);
        assertThat(Clips.digests(edited)).isEqualTo(digests.subList(18, 36));
        assertEverySeekIsExact(edited);
        assertThat(Clips.digests(remux("head.mp4", "-i", file, "-frames:v", 17)))
                .hasSize(17)
                .isSubsetOf(digests);
        assertThat(Clips.digests(remux("loop.mp4", "-stream_loop", 1, "-i", file)))
                .isEqualTo(Stream.concat(digests.stream(), digests.stream()).toList());

        Path other = Clips.encode(
                folder.resolve("other.mp4"),
                Clips.waves(128, 96, 7),
                EncoderSettings.builder().crf(30));
        Path list = Files.writeString(folder.resolve("list.txt"), "file clip.mp4\nfile other.mp4\n");
        assertThat(Clips.digests(remux("joined.mp4", "-f", "concat", "-i", list)))
                .isEqualTo(Stream.concat(digests.stream(), Clips.digests(other).stream())
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"0, the HDR data is missing", "18, CRC", "-40, base picture"})
    void damageIsNamedOrConcealedUntilTheNextKeyframe(int fromUuid, String cause) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        List<Integer> uuids = IntStream.range(0, bytes.length - 4)
                .filter(i -> ByteBuffer.wrap(bytes).getInt(i) == 0x6F1C_9D52)
                .boxed()
                .toList();
        // Frame 12 is a keyframe. Its slices end just before the next picture's payload.
        bytes[uuids.get(fromUuid < 0 ? 13 : 12) + fromUuid] ^= 0x10;
        Path damaged = Files.write(folder.resolve("damaged.mp4"), bytes);

        assertThatThrownBy(() -> Clips.digests(damaged))
                .isInstanceOf(InvalidMediaException.class)
                .hasMessageContaining("damaged.mp4: frame 12: ")
                .hasMessageContaining(cause);
        List<Optional<Integer>> concealed = Clips.read(
                damaged,
                ReaderSettings.DEFAULT.withConcealment(true),
                frame -> Optional.of(Clips.digest(frame))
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
    void aTruncatedFileIsRefused() throws IOException {
        for (Path whole : List.of(file, remux("whole.mkv", "-i", file))) {
            Path cut = Files.write(
                    folder.resolve("cut"), Arrays.copyOf(Files.readAllBytes(whole), (int) Files.size(whole) * 3 / 4));
            assertThatThrownBy(() -> Clips.digests(cut)).hasMessageMatching(".*cut: frame \\d+: the file is cut short");
        }
    }

    @Test
    void whatIsNotADuoluxFileIsSaidToBeSo() throws IOException {
        Path plain = remux("plain.mp4", "-i", file, "-bsf:v", "filter_units=remove_types=6");
        assertThatThrownBy(() -> HdrReader.open(plain)).hasMessageContaining("plain video with no Duolux HDR data");
        assertThatThrownBy(() -> HdrReader.open(Files.writeString(folder.resolve("empty.mp4"), "")))
                .hasMessageContaining("it is empty");
        assertThatThrownBy(() -> HdrReader.open(Files.writeString(folder.resolve("text.mp4"), "hello")))
                .hasMessageContaining("not a media file");
    }

    @Test
    void aFrameOutlivesTheReaderButNotItsOwnClosing() throws IOException {
        HdrFrame first;
        try (HdrReader in = HdrReader.open(file)) {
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
