package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.media.Master;
import org.duolux.testing.Pictures;
import org.duolux.tone.ToneMapping;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The SDR picture across joins. The light fades slowly, so a tone mapping that forgets its past shows a step. */
class ChunkToneTest {
    private static final int FRAMES = 48;
    private static final int CHUNK = 12;

    @TempDir
    static Path folder;

    private static Studio studio;

    @BeforeAll
    static void makeMaster() throws IOException {
        studio = new Studio(folder);
        studio.stills(
                "fade",
                FRAMES,
                frame -> Pictures.of(
                        Studio.WIDTH,
                        Studio.HEIGHT,
                        Primaries.BT709,
                        (x, y) -> Pictures.grey(Math.pow(2, 3 + x / 10.0 - frame / 40.0))));
        studio.write(
                studio.job("fade")
                        .toneMapping(ToneMapping.of("drago03"))
                        .settings(Studio.settings().keyframeInterval(5).build()),
                "graded.mp4");
        studio.strip("graded.mp4", "grade.mp4");
    }

    static Stream<Function<Master, EncodeJob>> bases() {
        return Stream.of(
                master -> job(master, 24),
                master -> job(master, 2).toneMapping(ToneMapping.of("reinhard02:smoothing=20")),
                master -> job(master, 24)
                        .settings(
                                fine().method(EncoderSettings.Method.PUBLISHED).build()),
                master -> job(master, 24).sdr(studio.path("grade.mp4")));
    }

    @ParameterizedTest
    @MethodSource("bases")
    void withinTheLeadInChunksLookAsOnePieceDoes(Function<Master, EncodeJob> job) throws IOException {
        double[] whole = onePiece(job);
        assertThat(inChunks(job)).containsExactly(whole, within(0.2));
    }

    /** At one frame a second, the shot is several lead-ins long. */
    @Test
    void beyondItTheyStillMeet() throws IOException {
        double[] whole = onePiece(master -> job(master, 1));
        double[] joined = inChunks(master -> job(master, 1));
        assertThat(Math.abs(joined[FRAMES - 1] - whole[FRAMES - 1]))
                .as("what the lead-in missed")
                .isGreaterThan(1);
        for (int join = CHUNK; join < FRAMES; join += CHUNK) {
            assertThat(Math.abs(joined[join] - joined[join - 1]))
                    .as("the step at frame %d", join)
                    .isLessThan(Math.abs(whole[join] - whole[join - 1]) + 0.2);
        }
    }

    @Test
    void aRangeMayAvoidFramesThatCannotBeRead() throws IOException {
        studio.waves("holed", 6);
        Files.write(studio.path("holed/0001.exr"), new byte[8]);
        Master holed = studio.master("holed");
        assertThat(studio.write(EncodeJob.of(holed.frames(3, 5)), "late.mp4").toString())
                .contains("0001.exr", "may jump at frame 3");
        assertThat(studio.write(EncodeJob.of(holed.frames(0, 0)), "early.mp4").toString())
                .contains("0001.exr", "may jump after frame 0");
        studio.refuses(
                InvalidMediaException.class,
                () -> studio.write(EncodeJob.of(holed.frames(1, 2)), "x.mp4"),
                "0001.exr",
                "frame 1");
    }

    private static EncoderSettings.Builder fine() {
        return Studio.settings().crf(4).preset(EncoderSettings.Preset.FAST).keyframeInterval(CHUNK);
    }

    private static EncodeJob job(Master master, int frameRate) {
        return EncodeJob.of(master.frameRate(new Rational(frameRate, 1))).settings(fine().build());
    }

    private static double[] onePiece(Function<Master, EncodeJob> job) throws IOException {
        studio.write(job.apply(studio.master("fade")), "whole.mp4");
        return brightness("whole.mp4");
    }

    private static double[] inChunks(Function<Master, EncodeJob> job) throws IOException {
        String[] chunks = new String[FRAMES / CHUNK];
        for (int first = 0; first < FRAMES; first += CHUNK) {
            chunks[first / CHUNK] = first + ".mp4";
            studio.write(job.apply(studio.master("fade").frames(first, first + CHUNK - 1)), first + ".mp4");
        }
        studio.write(studio.join(chunks), "joined.mp4");
        return brightness("joined.mp4");
    }

    /** The mean luma of each SDR picture, in 8-bit codes. */
    private static double[] brightness(String name) throws IOException {
        int[] codes = studio.sdrLuma(name);
        int area = Studio.WIDTH * Studio.HEIGHT;
        return IntStream.range(0, FRAMES)
                .mapToDouble(frame -> Arrays.stream(codes, frame * area, (frame + 1) * area)
                        .average()
                        .orElseThrow())
                .toArray();
    }
}
