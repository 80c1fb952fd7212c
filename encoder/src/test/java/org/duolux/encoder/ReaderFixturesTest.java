package org.duolux.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.duolux.decoder.contract.Fixture;
import org.duolux.format.LinearFrame;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Makes the files that the decoder's tests read, since that module cannot use the encoder. To make one anew, delete it
 * and run this with {@code -Dduolux.addFixtures=true}.
 */
class ReaderFixturesTest {
    private static final Path SOURCES = Path.of("../decoder/src/test/resources/org/duolux/decoder/contract");

    @TempDir
    private Path scratch;

    @Test
    @EnabledIfSystemProperty(
            named = "duolux.addFixtures",
            matches = "true",
            disabledReason = "it writes to the sources")
    void addsTheMissingFixtures() throws IOException {
        for (Fixture fixture : Fixture.values()) {
            Path file = Files.createDirectories(SOURCES).resolve(fixture.fileName);
            if (!Files.exists(file)) {
                make(fixture, file);
            }
            assertThat(Clips.digests(file)).isNotEmpty();
        }
    }

    private Path make(Fixture fixture, Path file) throws IOException {
        EncoderSettings.Builder settings = EncoderSettings.builder().threads(1).keyframeInterval(10);
        List<LinearFrame> odd = Clips.waves(99, 66, 24);
        return switch (fixture) {
            case RESIDUAL -> {
                List<LinearFrame> master = Clips.waves(128, 96, 36);
                Path grade = Clips.clippedGrade(scratch.resolve("grade.y4m"), master, 60);
                yield Clips.encode(file, master, settings.keyframeInterval(12).sdrGrade(grade));
            }
            case SHORT -> Clips.encode(file, Clips.waves(128, 96, 7), settings.crf(30));
            case ODD, MATROSKA -> Clips.encode(file, odd, settings);
            case FRAGMENTED -> Clips.encode(file, odd, settings.fragmented(true));
            case HEVC -> Clips.encode(file, odd, settings.codec(EncoderSettings.Codec.HEVC));
            case ONE_LAYER -> Clips.encode(file, Clips.waves(64, 48, 20), settings.layers(1));
            case TAGGED ->
                Clips.encode(
                        file,
                        Clips.waves(48, 64, 4),
                        EncoderSettings.builder().threads(1).sdrCopy(taggedBase()));
        };
    }

    /** The rotate tag is that of FFmpeg 5. */
    private Path taggedBase() throws IOException {
        Path grade = Clips.clippedGrade(scratch.resolve("upright.y4m"), Clips.waves(48, 64, 4), 300);
        Path coded = scratch.resolve("coded.mp4");
        Path turned = scratch.resolve("turned.mp4");
        Programs.run(
                "ffmpeg",
                "-i",
                grade,
                "-vf",
                "transpose=clock,scale=in_color_matrix=bt709:out_color_matrix=bt601:out_range=full",
                "-x264-params",
                "fullrange=on:colormatrix=smpte170m:chromaloc=1:cll=900,120:mastering-display="
                        + "G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,50)",
                coded);
        Programs.run("ffmpeg", "-i", coded, "-c", "copy", "-metadata:s:v", "rotate=90", turned);
        return turned;
    }
}
