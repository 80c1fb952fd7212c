package org.duolux.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.contract.Playback;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.testing.Pictures;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuppliedGradeTest {
    private static final List<LinearFrame> MASTER = Clips.waves(192, 128, 20);

    @TempDir
    private Path folder;

    private Path grade(List<LinearFrame> frames, double whiteNits) throws IOException {
        return Clips.clippedGrade(folder.resolve("grade.y4m"), frames, whiteNits);
    }

    private Path encode(EncoderSettings.Builder settings) throws IOException {
        return Clips.encode(folder.resolve("clip.mp4"), MASTER, settings);
    }

    @Test
    void aGradeThatLosesNothingNeedsNoResidual() throws IOException {
        Path file = encode(EncoderSettings.builder().sdrGrade(grade(MASTER, 1100)));
        assertThat(Pictures.psnr(MASTER, Clips.decode(file))).isGreaterThan(35);
        assertThat(Clips.survey(file).residualBytes()).isZero();
    }

    @Test
    void burntHighlightsComeBackThroughTheResidual() throws IOException {
        Path file = encode(EncoderSettings.builder().sdrGrade(grade(MASTER, 60)));
        assertThat(Pictures.psnr(MASTER, Clips.decode(file))).isGreaterThan(33);
        assertThat(Clips.survey(file).residualBytes()).isPositive();
    }

    @Test
    void thePublishedMethodAlwaysHasAResidualAndCostsMore() throws IOException {
        long usual = Clips.survey(encode(EncoderSettings.builder())).enhancementBytes();
        Path file = encode(EncoderSettings.builder().method(EncoderSettings.Method.PUBLISHED));
        StreamSurvey survey = StreamSurvey.of(
                file, Limits.DEFAULT, unit -> assertThat(unit.residualBytes()).isPositive());
        assertThat(survey.enhancementBytes()).isGreaterThan(2 * usual);
        assertThat(Pictures.psnr(MASTER, Clips.decode(file))).isGreaterThan(33);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0", "0, 50"})
    void lightWhereTheOtherIsBlackDoesNotBlowUp(double masterNits, double gradeNits) throws IOException {
        Path grade = grade(List.of(Pictures.flat(32, 32, gradeNits)), 100);
        Path file = Clips.encode(
                folder.resolve("clip.mp4"),
                List.of(Pictures.flat(32, 32, masterNits)),
                EncoderSettings.builder().sdrGrade(grade));
        assertThat(Pictures.nits(Clips.decode(file).get(0), 5, 5)).isCloseTo(masterNits, within(0.005));
    }

    @ParameterizedTest
    @ValueSource(ints = {19, 21})
    void aGradeOfAnotherLengthIsRefusedWithBothFigures(int frames) throws IOException {
        Path grade = grade(Clips.waves(192, 128, frames), 100);
        assertThatThrownBy(() -> encode(EncoderSettings.builder().sdrGrade(grade)))
                .hasMessageEndingWith("the SDR grade has " + frames + " frames, but the master has 20");
        assertThat(folder.toFile().list()).containsExactly("grade.y4m");
    }

    @Test
    void aGradeOfAnotherSizeIsRefusedWithBothFigures() throws IOException {
        Path grade = grade(Clips.waves(64, 64, 1), 100);
        assertThatThrownBy(() -> encode(EncoderSettings.builder().sdrGrade(grade)))
                .hasMessageEndingWith("the SDR grade is 64x64, but the master is 192x128");
    }

    @ParameterizedTest
    @ValueSource(strings = {"yuvj420p", "yuv422p10le", "yuv444p12le", "gbrp"})
    void aGradeInAnotherFormatGivesTheSamePicture(String format) throws IOException {
        Path grade = grade(MASTER, 1100);
        int[] wanted = Clips.sdrGreens(encode(EncoderSettings.builder().crf(4).sdrGrade(grade)))
                .get(0);
        Path converted = folder.resolve("grade.mkv");
        Programs.run(
                "ffmpeg",
                "-i",
                grade,
                "-vf",
                "scale=in_color_matrix=bt709:out_color_matrix=bt709:flags=accurate_rnd+full_chroma_int",
                "-pix_fmt",
                format,
                "-c:v",
                "libx265",
                "-x265-params",
                "lossless=1",
                "-preset",
                "ultrafast",
                converted);
        int[] got = Clips.sdrGreens(encode(EncoderSettings.builder().crf(4).sdrGrade(converted)))
                .get(0);
        assertThat(IntStream.range(0, got.length)
                        .map(i -> Math.abs(got[i] - wanted[i]))
                        .average()
                        .orElseThrow())
                .isLessThan(1.2);
    }

    @ParameterizedTest
    @CsvSource({
        "libx264, -x264-params, keyint=8:bframes=5, mp4",
        "libx264, -x264-params, keyint=8:open-gop=1:b-adapt=0, ts",
        "libx265, -x265-params, keyint=8:b-adapt=0:log-level=none, mkv"
    })
    void aCopiedBaseKeepsItsPicturesAndCanBeSought(String codec, String option, String parameters, String container)
            throws IOException {
        Path coded = folder.resolve("coded." + container);
        Programs.run("ffmpeg", "-i", grade(MASTER, 60), "-c:v", codec, option, parameters, coded);
        Path file = encode(EncoderSettings.builder().sdrCopy(coded));

        assertThat(pictures(file)).isEqualTo(pictures(coded));
        assertThat(Pictures.psnr(MASTER, Clips.decode(file))).isGreaterThan(32);
        Playback.assertEverySeekIsExact(file, ReaderSettings.DEFAULT);
        Path again = Clips.encode(
                folder.resolve("again.mp4"), MASTER, EncoderSettings.builder().sdrCopy(file));
        assertThat(Clips.digests(again)).isEqualTo(Clips.digests(file));
        assertThat(Files.size(again)).isCloseTo(Files.size(file), withinPercentage(1));
    }

    @Test
    void aCopiedBaseKeepsItsEditList() throws IOException {
        Path whole = folder.resolve("whole.mp4");
        Path trimmed = folder.resolve("trimmed.mp4");
        Programs.run("ffmpeg", "-i", grade(MASTER, 300), whole);
        Programs.run("ffmpeg", "-ss", 0.25, "-i", whole, "-c", "copy", trimmed);
        Path file = Clips.encode(
                folder.resolve("clip.mp4"),
                MASTER.subList(6, 20),
                EncoderSettings.builder().sdrCopy(trimmed));
        assertThat(pictures(file)).isEqualTo(pictures(trimmed));
        assertThat(Pictures.psnr(MASTER.subList(6, 20), Clips.decode(file))).isGreaterThan(32);
    }

    private static String pictures(Path video) throws IOException {
        return Programs.run("ffmpeg", "-i", video, "-vsync", 0, "-f", "md5", "-")
                .text();
    }
}
