package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.duolux.encoder.EncoderSettings;
import org.duolux.media.Progress;
import org.duolux.media.internal.ffmpeg.MovieComment;
import org.duolux.testing.Pictures;
import org.duolux.tone.ToneMapping;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodeJobTest {
    private static final int FRAMES = 12;

    @TempDir
    static Path folder;

    private static Studio studio;
    private static EncodeJob job;

    @BeforeAll
    static void makeMaster() throws IOException {
        studio = new Studio(folder);
        studio.waves("stills", FRAMES);
        job = studio.job("stills").settings(Studio.settings().crf(8).threads(1).build());
        studio.write(job, "plain.mp4");
        ToneMapJob.of(studio.master("stills"))
                .toneMapping(ToneMapping.of("drago03"))
                .writeTo(studio.path("grade.mp4"), Progress.NONE);
    }

    @Test
    void keepsTheMastersSoundUnlessGivenOther() throws IOException {
        studio.ffmpeg("-i @plain.mp4 -f lavfi -i sine=d=0.5 -c:v copy -c:a aac @sounding.mp4");
        studio.ffmpeg("-f lavfi -i sine=d=0.5:f=900 @other.m4a");
        studio.write(studio.job("sounding.mp4"), "own.mp4");
        studio.write(studio.job("sounding.mp4").audio(studio.path("other.m4a")), "dubbed.mp4");
        assertThat(studio.sound("own.mp4")).isNotEmpty().isEqualTo(studio.sound("sounding.mp4"));
        assertThat(studio.sound("dubbed.mp4"))
                .isEqualTo(studio.sound("other.m4a"))
                .isNotEqualTo(studio.sound("own.mp4"));
    }

    @Test
    void aGradeIsCodedAgainOrCopied() throws IOException {
        studio.write(job.sdr(studio.path("grade.mp4")), "graded.mp4");
        studio.write(job.sdrCopy(studio.path("grade.mp4")), "copied.mp4");
        assertThat(fromGrade("copied.mp4")).isZero();
        assertThat(fromGrade("graded.mp4")).isStrictlyBetween(0.0, 2.0);
        assertThat(studio.psnr("stills", "graded.mp4")).isGreaterThan(38);
        assertThat(studio.psnr("stills", "copied.mp4")).isGreaterThan(38);
    }

    @Test
    void anOperatorMakesTheBase() throws IOException {
        studio.write(job.toneMapping(ToneMapping.of("drago03")), "drago.mp4");
        assertThat(fromGrade("drago.mp4")).isLessThan(fromGrade("plain.mp4") / 3);
        assertThat(studio.psnr("stills", "drago.mp4")).isGreaterThan(38);
    }

    @Test
    void aBitRateTakesSeveralPassesUnlessHeldToOne() throws IOException {
        EncodeJob rated =
                job.settings(Studio.settings().bitrate(60_000).threads(1).build());
        assertThat(passes(rated.passes(1))).isOne();
        assertThat(passes(rated.passes(2))).isEqualTo(2);
        assertThat(passes(rated)).isBetween(2, 4);
        assertThat(passes(job)).isOne();
    }

    @Test
    void aRangeThatIsNotJoinableIsCodedAsAWholeMaster() throws IOException {
        studio.stills("late", 4, frame -> Pictures.waves(Studio.WIDTH, Studio.HEIGHT, 8 + frame));
        EncoderSettings settings = Studio.settings().threads(1).build();
        studio.write(
                EncodeJob.of(studio.master("stills").frames(8, 11))
                        .settings(settings)
                        .joinable(false),
                "range.mp4");
        studio.write(studio.job("late").settings(settings), "late.mp4");
        assertThat(studio.decoded("range.mp4")).isEqualTo(studio.decoded("late.mp4"));
        assertThat(MovieComment.read(studio.path("range.mp4"))).isEmpty();
    }

    @Test
    void reportsEveryFrame() throws IOException {
        var heard = new Listener();
        job.writeTo(studio.path("heard.mp4"), heard);
        assertThat(heard.events)
                .containsSequence(IntStream.rangeClosed(0, FRAMES)
                        .mapToObj(frame -> "encode " + frame + "/12")
                        .toList())
                .endsWith("encode ended");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, FRAMES})
    void cancellingLeavesNoFileAndAnEarlierOneIntact(int frame) throws IOException {
        String event = "encode " + frame + "/12";
        studio.refuses(
                CancellationException.class, () -> job.writeTo(studio.path("x.mp4"), new Listener(event)), "cancelled");
        Path earlier = Files.writeString(studio.path("earlier.mp4"), "mine");
        studio.refuses(CancellationException.class, () -> job.writeTo(earlier, new Listener(event)), "cancelled");
        assertThat(earlier).hasContent("mine");
    }

    @Test
    void cancellingEndsTheTaskAtThatFrame() throws IOException {
        var heard = new Listener("encode 5/12");
        studio.refuses(CancellationException.class, () -> job.writeTo(studio.path("x.mp4"), heard), "cancelled");
        assertThat(heard.events).endsWith("encode 5/12", "encode ended");
    }

    @Test
    void aChangedCopyLeavesTheJobAsItWas() throws IOException {
        Path absent = studio.path("absent.mp4");
        assertThat(List.of(
                        job.settings(Studio.settings().crf(40).build()),
                        job.toneMapping(ToneMapping.of("drago03")),
                        job.sdr(absent),
                        job.sdrCopy(absent),
                        job.audio(absent),
                        job.passes(1),
                        job.joinable(false),
                        job.resume(true)))
                .doesNotContain(job);
        studio.write(job, "again.mp4");
        assertThat(studio.path("again.mp4")).hasSameBinaryContentAs(studio.path("plain.mp4"));
    }

    @Test
    void refusesChoicesThatDoNotGoTogether() throws IOException {
        EncodeJob graded = job.sdr(studio.path("grade.mp4"));
        Map<String, EncodeJob> jobs = Map.of(
                "nonsense", job.toneMapping(ToneMapping.of("nonsense")),
                "grade", graded.toneMapping(ToneMapping.of("drago03")),
                "one layer", graded.settings(Studio.settings().layers(1).build()));
        for (var entry : jobs.entrySet()) {
            studio.refuses(
                    IllegalArgumentException.class, () -> studio.write(entry.getValue(), "x.mp4"), entry.getKey());
        }
        studio.refuses(IllegalArgumentException.class, () -> job.passes(0), "at least 1");
    }

    private static int passes(EncodeJob rated) throws IOException {
        var heard = new Listener();
        rated.writeTo(studio.path("rated.mp4"), heard);
        return Collections.frequency(heard.events, "encode ended");
    }

    /** The mean difference between a file's SDR luma and the grade's, in codes. */
    private static double fromGrade(String name) throws IOException {
        int[] grade = studio.sdrLuma("grade.mp4");
        int[] base = studio.sdrLuma(name);
        assertThat(base).hasSameSizeAs(grade);
        return IntStream.range(0, base.length)
                .map(i -> Math.abs(base[i] - grade[i]))
                .average()
                .orElseThrow();
    }
}
