package org.duolux.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.ReaderSettings;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearFrame;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The pure-Java engine against FFmpeg's. */
class JcodecEngineTest {
    private static final ReaderSettings JCODEC = ReaderSettings.DEFAULT.withEngine("jcodec");
    private static final List<LinearFrame> FRAMES = Clips.waves(99, 66, 24);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource(EncoderSettings.Preset.class)
    void givesTheSameFramesAtEveryPreset(EncoderSettings.Preset preset) throws IOException {
        assertSameAsFfmpeg(encode(EncoderSettings.builder().preset(preset)));

        Path grade = Clips.clippedGrade(folder.resolve("grade.y4m"), Clips.waves(96, 64, 24), 30);
        Path graded = Clips.encode(
                folder.resolve("graded.mp4"),
                Clips.waves(96, 64, 24),
                EncoderSettings.builder().preset(preset).sdrGrade(grade));
        assertThat(Clips.survey(graded).residualBytes()).isPositive();
        assertSameAsFfmpeg(graded);
    }

    @Test
    void readsFragments() throws IOException {
        assertSameAsFfmpeg(encode(EncoderSettings.builder().fragmented(true)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-ss 0.15 -i IN -c copy",
                "-i IN -c copy -movflags frag_keyframe",
                "-stream_loop 1 -i IN -c copy -aspect 2"
            })
    void readsWhatFfmpegRemuxed(String arguments) throws IOException {
        Path file = encode(EncoderSettings.builder());
        Path remuxed = folder.resolve("remuxed.mp4");
        Programs.run(
                "ffmpeg",
                Stream.of(("-v error " + arguments + " OUT").split(" "))
                        .map(word -> word.equals("IN") ? file : word.equals("OUT") ? remuxed : word)
                        .toArray());
        assertSameAsFfmpeg(remuxed);
    }

    @Test
    void namesTheOtherEngineForWhatItCannotRead() throws IOException {
        Path hevc = encode(EncoderSettings.builder().codec(EncoderSettings.Codec.HEVC));
        Path matroska = Clips.encode(folder.resolve("clip.mkv"), FRAMES, EncoderSettings.builder());
        for (Path file : List.of(hevc, matroska)) {
            assertThatThrownBy(() -> HdrReader.open(file, JCODEC))
                    .isInstanceOf(InvalidMediaException.class)
                    .hasMessageContainingAll(file.toString(), "FFmpeg engine");
        }
    }

    @Test
    void reportsAFileThatIsCutShort() throws IOException {
        for (boolean fragmented : new boolean[] {false, true}) {
            Path file = encode(EncoderSettings.builder().fragmented(fragmented));
            byte[] bytes = Files.readAllBytes(file);
            Files.write(file, Arrays.copyOf(bytes, bytes.length * 3 / 4));
            assertThatThrownBy(() -> Clips.read(file, JCODEC, Clips::digest)).isInstanceOf(InvalidMediaException.class);
        }
    }

    @Test
    void refusesAnUnknownEngine() throws IOException {
        Path file = Files.write(folder.resolve("any.mp4"), new byte[0]);
        assertThatThrownBy(() -> HdrReader.open(file, JCODEC.withEngine("other")))
                .hasMessageContainingAll("other", "jcodec", "ffmpeg");
    }

    private Path encode(EncoderSettings.Builder settings) throws IOException {
        return Clips.encode(folder.resolve("clip.mp4"), FRAMES, settings.keyframeInterval(10));
    }

    private static void assertSameAsFfmpeg(Path file) throws IOException {
        assertThat(observe(file, JCODEC)).isEqualTo(observe(file, ReaderSettings.DEFAULT.withEngine("ffmpeg")));
    }

    /** The track's properties, every frame, and the frames that seeks find. */
    private static List<Object> observe(Path file, ReaderSettings settings) throws IOException {
        Function<HdrFrame, Object> summary = frame -> List.of(frame.index(), frame.time(), Clips.digest(frame));
        List<Object> seen = Clips.read(file, settings, summary);
        try (HdrReader in = HdrReader.open(file, settings)) {
            seen.addAll(List.of(in.frameCount(), in.frameRate(), in.pixelAspect()));
            for (int index : new int[] {17, 0, 10, 9}) {
                in.seekToFrame(index);
                seen.add(summary.apply(in.read()));
                in.seek(Duration.ofMillis(40L * index));
                seen.add(summary.apply(in.read()));
            }
        }
        return seen;
    }
}
