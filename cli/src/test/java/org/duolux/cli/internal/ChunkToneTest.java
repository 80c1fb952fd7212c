package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.IntStream;
import org.duolux.format.Limits;
import org.duolux.format.Primaries;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.input.Videos;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The SDR picture across joins. The light fades slowly, so a tone mapping that forgets its past shows a step. */
class ChunkToneTest {
    private static final int FRAMES = 48;
    private static final int CHUNK = 12;
    private static final String FINE = " --crf 4 --preset fast --keyint " + CHUNK;

    @TempDir
    static Path folder;

    private static Workbench bench;

    @BeforeAll
    static void makeMaster() throws IOException {
        bench = new Workbench(folder);
        bench.stills(
                "fade",
                FRAMES,
                frame -> Pictures.of(
                        Workbench.WIDTH,
                        Workbench.HEIGHT,
                        Primaries.BT709,
                        (x, y) -> Pictures.grey(Math.pow(2, 3 + x / 10.0 - frame / 40.0))));
        bench.succeed("encode @fade -o @graded.mp4 --tmo drago03 --keyint 5");
        bench.succeed("strip @graded.mp4 -o @grade.mp4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--fps 24",
                "--fps 2 --tmo reinhard02:smoothing=20",
                "--fps 24 --method published",
                "--sdr @grade.mp4"
            })
    void withinTheLeadInChunksLookAsOnePieceDoes(String options) throws IOException {
        double[] whole = onePiece(options);
        assertThat(inChunks(options)).containsExactly(whole, within(0.2));
    }

    /** At one frame a second, the shot is several lead-ins long. */
    @Test
    void beyondItTheyStillMeet() throws IOException {
        double[] whole = onePiece("--fps 1");
        double[] joined = inChunks("--fps 1");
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
        bench.waves("holed", 6);
        Files.write(bench.path("holed/0001.exr"), new byte[8]);
        assertThat(bench.succeed("encode @holed --frames 3:5 -o @late.mp4").errors())
                .contains("0001.exr", "may jump at frame 3");
        assertThat(bench.succeed("encode @holed --frames 0:0 -o @early.mp4").errors())
                .contains("0001.exr", "may jump after frame 0");
        bench.refuse(1, "encode @holed --frames 1:2 -o @x.mp4", "0001.exr", "frame 1");
    }

    private static double[] onePiece(String options) throws IOException {
        bench.succeed("encode @fade -o @whole.mp4 --force " + options + FINE);
        return brightness("whole.mp4");
    }

    private static double[] inChunks(String options) throws IOException {
        var chunks = new StringBuilder();
        for (int first = 0; first < FRAMES; first += CHUNK) {
            String name = " @" + first + ".mp4";
            bench.succeed("encode @fade --force --frames " + first + ":" + (first + CHUNK - 1) + " -o" + name + " "
                    + options + FINE);
            chunks.append(name);
        }
        bench.succeed("concat -o @joined.mp4 --force" + chunks);
        return brightness("joined.mp4");
    }

    /** The mean luma of each SDR picture, in 8-bit codes. */
    private static double[] brightness(String name) throws IOException {
        double[] means = new double[FRAMES];
        try (VideoInput video = Videos.open(bench.path(name), 1, Limits.DEFAULT)) {
            for (int frame = 0; frame < FRAMES; frame++) {
                YuvPicture picture = Objects.requireNonNull(video.read()).picture();
                means[frame] = IntStream.range(0, Workbench.WIDTH * Workbench.HEIGHT)
                        .map(at -> picture.sample(0, at))
                        .average()
                        .orElseThrow();
            }
        }
        return means;
    }
}
