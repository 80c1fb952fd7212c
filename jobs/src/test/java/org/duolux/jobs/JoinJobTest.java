package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.EncoderSettings.Preset;
import org.duolux.format.Rational;
import org.duolux.media.Master;
import org.duolux.media.TransferFunction;
import org.duolux.testing.Folder;
import org.duolux.tone.ToneMapping;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class JoinJobTest {
    private static final String TONE = " -f lavfi -i sine=d=1:r=48000 ";

    @TempDir
    static Path folder;

    private static Studio studio;
    private static Master stills;

    @BeforeAll
    static void makeMasters() throws IOException {
        studio = new Studio(folder);
        studio.waves("stills", 24);
        stills = studio.master("stills");
        studio.write(EncodeJob.of(stills), "whole.mp4");
        studio.decode("whole.mp4", "pq.mp4");
        studio.decode("whole.mp4", "pq.y4m");
        studio.strip("whole.mp4", "grade.mp4");
        studio.write(EncodeJob.of(stills.frames(0, 7)), "0-7.mp4");
        studio.write(EncodeJob.of(stills.frames(8, 15)), "8-15.mp4");
        studio.write(EncodeJob.of(stills.frames(16, Studio.END)), "16-.mp4");
        studio.write(EncodeJob.of(stills.frames(6, 15)), "6-15.mp4");
    }

    static Stream<Arguments> jobs() {
        return Stream.of(
                arguments(stills, Studio.settings().motionGuidance(1), "mp4", "out.mp4", false),
                arguments(
                        stills,
                        Studio.settings().codec(EncoderSettings.Codec.HEVC).preset(Preset.FAST),
                        "mp4",
                        "out.mkv",
                        false),
                arguments(
                        studio.master("pq.y4m").transfer(TransferFunction.PQ),
                        Studio.settings().layers(1).preset(Preset.FAST),
                        "mp4",
                        "out.mp4",
                        true),
                arguments(
                        studio.master("pq.mp4"),
                        Studio.settings().sdrGrade(studio.path("grade.mp4")),
                        "mkv",
                        "out.mp4",
                        false),
                arguments(
                        studio.master("whole.mp4").frameRate(new Rational(30_000, 1001)),
                        Studio.settings().bitrate(900_000),
                        "mp4",
                        "out.mp4",
                        false));
    }

    /** Lossless, so that any frame out of place shows. */
    @ParameterizedTest
    @MethodSource("jobs")
    void chunksInAnyOrderGiveTheFramesAndTimesOfOnePiece(
            Master master, EncoderSettings.Builder settings, String extension, String output, boolean fragmented)
            throws IOException {
        EncoderSettings lossless = settings.maxError(0).build();
        studio.write(
                EncodeJob.of(master)
                        .settings(lossless.toBuilder().fragmented(fragmented).build()),
                output);
        byte[] frames = studio.decoded(output);
        double[] times = studio.times(output);
        studio.write(chunks(master, lossless, extension).fragmented(fragmented), output);
        assertThat(studio.decoded(output)).isEqualTo(frames);
        assertThat(studio.times(output)).containsExactly(times, within(0.0011));
        assertThat(Files.readString(studio.path(output), StandardCharsets.ISO_8859_1)
                        .contains("moof"))
                .isEqualTo(fragmented);
    }

    @Test
    void aVaryingRateAndConvertedSoundAreAsInOnePiece() throws IOException {
        studio.ffmpeg(
                "-i @pq.mp4" + TONE + "-vf settb=1/1000,setpts=N*30+N*N/2 -fps_mode passthrough -enc_time_base 1/1000"
                        + Folder.PQ_TAGS + "-c:v libx264 -c:a pcm_s16le @vary&é.mov");
        studio.write(studio.job("vary&é.mov"), "one.mp4");
        JoinJob join = chunks(studio.master("vary&é.mov"), Studio.settings().build(), "mp4");
        assertThat(studio.write(join, "out.mp4")).isEmpty();
        assertThat(studio.times("out.mp4"))
                .containsExactly(studio.times("one.mp4"))
                .hasSize(24);
        assertThat(studio.sound("out.mp4")).isNotEmpty().isEqualTo(studio.sound("one.mp4"));
        assertThat(studio.probe("-show_format @out.mp4")).noneMatch(line -> line.contains("duolux-chunk"));

        Files.move(studio.path("vary&é.mov"), studio.path("moved.mov"));
        assertThat(studio.write(join, "out.mp4")).singleElement().asString().contains("vary&é.mov", "--audio");
        assertThat(studio.sound("out.mp4")).isNotEmpty();
        studio.write(join.audio(studio.path("moved.mov")), "out.mp4");
        assertThat(studio.sound("out.mp4")).isEqualTo(studio.sound("one.mp4"));
    }

    @Test
    void theSoundOfStillsStartsWithTheJoinedFile() throws IOException {
        studio.ffmpeg(TONE + "@tone.wav");
        EncoderSettings settings =
                Studio.settings().audio(studio.path("tone.wav")).build();
        studio.write(EncodeJob.of(stills).settings(settings), "one.mp4");
        studio.write(chunks(stills, settings, "mp4"), "out.mp4");
        assertThat(studio.sound("out.mp4")).isNotEmpty().isEqualTo(studio.sound("one.mp4"));
        refuses(studio.join("one.mp4", "one.mp4"), "one.mp4", "--audio");
    }

    @Test
    void partOfAMasterIsAChunkInItsTurn() throws IOException {
        assertThat(studio.write(studio.join("0-7.mp4", "8-15.mp4"), "part.mp4").toString())
                .contains("0:15", "has more");
        studio.write(studio.join("part.mp4", "16-.mp4"), "nested.mp4");
        studio.write(studio.join("0-7.mp4", "8-15.mp4", "16-.mp4"), "flat.mp4");
        assertThat(studio.path("nested.mp4")).hasSameBinaryContentAs(studio.path("flat.mp4"));
    }

    @Test
    void wholeFilesPlayOneAfterAnother() throws IOException {
        studio.write(studio.join("whole.mp4", "whole.mp4"), "twice.mp4");
        byte[] once = studio.decoded("whole.mp4");
        assertThat(studio.decoded("twice.mp4"))
                .hasSize(2 * once.length)
                .startsWith(once)
                .endsWith(once);
        assertThat(studio.times("twice.mp4")[47]).isCloseTo(47 / 24.0, within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "0-7.mp4, 16-.mp4, frames 8:15 are missing",
        "0-7.mp4, 6-15.mp4, in frames 6:7",
        "8-15.mp4, 8-15.mp4, in frames 8:15",
        "0-7.mp4, whole.mp4, a whole file",
        "0-7.mp4, grade.mp4, plain video",
        "0-7.mp4, absent.mp4, absent.mp4"
    })
    void refusesFilesThatDoNotLineUp(String first, String second, String words) throws IOException {
        refuses(studio.join(first, second), words);
    }

    static Stream<Arguments> otherJobs() {
        EncodeJob next = EncodeJob.of(stills.frames(8, 9));
        ToneMapping drago = ToneMapping.of("drago03");
        return Stream.of(
                arguments(next.settings(Studio.settings().crf(20).build()), "--crf is 20.0 against 18.0"),
                arguments(EncodeJob.of(stills.frames(8, 9).nits(200)), "--nits is 200.0 against unset"),
                arguments(next.toneMapping(drago), "--tmo is drago03 against default"),
                arguments(next.sdr(studio.path("grade.mp4")), "--sdr grade"),
                arguments(EncodeJob.of(studio.master("pq.mp4").frames(8, 9)), "another master"),
                arguments(next.toneMapping(drago.coherency(ToneMapping.Coherency.GLOBAL)), "--coherency"),
                arguments(next.joinable(false), "a whole file"));
    }

    @ParameterizedTest
    @MethodSource("otherJobs")
    void refusesAChunkOfAnotherJob(EncodeJob job, String words) throws IOException {
        Files.deleteIfExists(studio.path("other.mp4"));
        studio.write(job, "other.mp4");
        refuses(studio.join("0-7.mp4", "other.mp4"), "other.mp4", words);
    }

    @Test
    void refusesAChunkThatIsDamagedOrTrimmed() throws IOException {
        byte[] bytes = Files.readAllBytes(studio.path("8-15.mp4"));
        Files.write(studio.path("short.mp4"), Arrays.copyOf(bytes, bytes.length - 20));
        refuses(studio.join("0-7.mp4", "short.mp4"), "short.mp4", "cut short");
        studio.ffmpeg("-i @8-15.mp4 -c copy -frames:v 1 @trimmed.mp4");
        refuses(studio.join("0-7.mp4", "trimmed.mp4"), "trimmed.mp4", "a chunk of 8");
    }

    @Test
    void leavesOtherFilesAloneAndCanBeCancelled() throws IOException {
        JoinJob join = studio.join("0-7.mp4", "8-15.mp4");
        studio.refuses(IOException.class, () -> studio.write(join, "0-7.mp4"), "also an input");
        studio.refuses(
                FileAlreadyExistsException.class, () -> studio.write(join.overwrite(false), "whole.mp4"), "whole");
        studio.refuses(
                CancellationException.class,
                () -> join.writeTo(studio.path("x.mp4"), new Listener("join 9/16")),
                "cancelled");
        studio.refuses(IllegalArgumentException.class, studio::join, "no file");
    }

    private static void refuses(JoinJob job, String... words) throws IOException {
        studio.refuses(IOException.class, () -> studio.write(job, "x.mp4"), words);
    }

    /** Encodes three chunks of unequal length, and gives a job that names them out of order. */
    private static JoinJob chunks(Master master, EncoderSettings settings, String extension) throws IOException {
        List<String> names = new ArrayList<>();
        for (Master part : List.of(master.frames(10, 10), master.frames(11, Studio.END), master.frames(0, 9))) {
            String name = "c" + part.firstFrame() + "." + extension;
            studio.write(EncodeJob.of(part).settings(settings), name);
            names.add(name);
        }
        return studio.join(names.toArray(String[]::new));
    }
}
