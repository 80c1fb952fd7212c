package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.duolux.decoder.FileKind;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.contract.Playback;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.EncoderSettings.Codec;
import org.duolux.encoder.Restoration;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Restoration along motion, and the 10-bit and AV1 bases, through whole jobs. */
class RestorationAndBasesTest {
    private static final int FRAMES = 20;

    @TempDir
    static Path folder;

    private static Studio studio;

    /** A pan with noise, which the pictures beside each one help to take out. */
    @BeforeAll
    static void makeMaster() throws IOException {
        studio = new Studio(folder);
        var random = new Random(1);
        studio.stills("master", FRAMES, frame -> {
            LinearFrame picture = Pictures.waves(160, 96, frame);
            for (int i = 0; i < 160 * 96; i++) {
                picture.green()[i] *= (float) (1 + 0.04 * random.nextGaussian());
            }
            return picture;
        });
    }

    private static EncoderSettings.Builder settings() {
        return Studio.settings().threads(1).crf(14).keyframeInterval(8).restoration(Restoration.MOTION);
    }

    private static Path encode(EncoderSettings.Builder settings, String name) throws IOException {
        studio.write(studio.job("master").settings(settings.build()), name);
        return studio.path(name);
    }

    @Test
    void eachKindOfRestorationComesNearerToTheMaster() throws IOException {
        List<Double> decibels = new ArrayList<>();
        for (Restoration kind : Restoration.values()) {
            encode(settings().restoration(kind), "kind.mp4");
            decibels.add(studio.psnr("master", "kind.mp4"));
        }
        assertThat(decibels).isSorted().doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({
        "H264, 8, h264, yuv420p",
        "HEVC, 10, hevc, yuv420p10le",
        "AV1, 10, av1, yuv420p10le",
        "AV1, 8, av1, yuv420p"
    })
    void aBaseCanBeSoughtRemuxedStrippedAndCopied(Codec codec, int depth, String name, String pixels)
            throws IOException {
        Path file = encode(settings().codec(codec).depth(depth), "base.mp4");
        assertThat(studio.psnr("master", "base.mp4")).isGreaterThan(36);
        assertThat(StreamSurvey.of(file, Limits.DEFAULT, unit -> {})
                        .track()
                        .codec()
                        .name())
                .isEqualTo(codec.name());
        Playback.assertEverySeekIsExact(file, ReaderSettings.DEFAULT);

        assertThat(studio.probe("-show_entries stream=codec_name,pix_fmt,color_transfer @base.mp4"))
                .containsExactly("codec_name=" + name, "pix_fmt=" + pixels, "color_transfer=bt709");
        studio.ffmpeg("-y -i @base.mp4 -c copy @copy.mkv");
        studio.ffmpeg("-y -i @copy.mkv -c copy @copy.mp4");
        assertThat(studio.decoded("copy.mp4")).isEqualTo(studio.decoded("base.mp4"));

        Files.deleteIfExists(studio.path("plain.mp4"));
        studio.strip("base.mp4", "plain.mp4");
        assertThat(HdrReader.probe(studio.path("plain.mp4"), ReaderSettings.DEFAULT))
                .isEqualTo(FileKind.PLAIN_SDR);
        studio.write(studio.job("master").sdrCopy(studio.path("plain.mp4")), "copied.mp4");
        assertThat(studio.sdrLuma("copied.mp4")).isEqualTo(studio.sdrLuma("base.mp4"));
        assertThat(studio.psnr("master", "copied.mp4")).isGreaterThan(34);

        studio.write(studio.join("base.mp4", "base.mp4"), "twice.mp4");
        List<Integer> once = Playback.digests(file, ReaderSettings.DEFAULT);
        assertThat(Playback.digests(studio.path("twice.mp4"), ReaderSettings.DEFAULT))
                .isEqualTo(Stream.concat(once.stream(), once.stream()).toList());
    }

    @ParameterizedTest
    @EnumSource(names = {"HEVC", "AV1"})
    void filesOfOtherRateFactorsJoinOnADeepGrade(Codec codec) throws IOException {
        encode(settings().codec(Codec.HEVC).depth(10).crf(4), "grade.mp4");
        EncodeJob job = studio.job("master");
        for (int half = 0; half < 2; half++) {
            EncoderSettings settings = settings()
                    .codec(codec)
                    .depth(10)
                    .crf(12 + 2.25 * half)
                    .sdrGrade(studio.path("grade.mp4"))
                    .build();
            studio.write(job.settings(settings), "whole" + half + ".mp4");
        }
        studio.write(studio.join("whole0.mp4", "whole1.mp4"), "both.mp4");
        assertThat(Playback.digests(studio.path("both.mp4"), ReaderSettings.DEFAULT))
                .hasSize(2 * FRAMES);
        assertThat(studio.psnr("master", "whole0.mp4")).isGreaterThan(35);
    }

    /** With no B pictures cut away, AV1 loses just the neighbour of its last picture. */
    @Test
    void aCutFileIsRefusedOnlyWhereABoundRestsOnTheLostNeighbour() throws IOException {
        encode(settings().codec(Codec.AV1), "free.mp4");
        encode(settings().codec(Codec.AV1).maxError(3), "bound.mp4");
        studio.ffmpeg("-y -i @free.mp4 -frames:v 6 -c copy @free-cut.mp4");
        studio.ffmpeg("-y -i @bound.mp4 -frames:v 6 -c copy @bound-cut.mp4");
        assertThat(Playback.digests(studio.path("free-cut.mp4"), ReaderSettings.DEFAULT))
                .hasSize(6);
        assertThat(Playback.digests(studio.path("bound.mp4"), ReaderSettings.DEFAULT))
                .hasSize(FRAMES);
        assertThatThrownBy(() -> Playback.digests(studio.path("bound-cut.mp4"), ReaderSettings.DEFAULT))
                .hasMessageContainingAll("bound-cut.mp4", "frame 5", "error bound");
    }

    @Test
    void theDefaultsFollowThePresetAndTheCodec() {
        EncoderSettings.Builder slow = EncoderSettings.builder().preset(EncoderSettings.Preset.SLOW);
        assertThat(EncoderSettings.builder().build().restoration()).isEqualTo(Restoration.SPATIAL);
        assertThat(slow.build().restoration()).isEqualTo(Restoration.MOTION);
        assertThat(slow.formatVersion(1).build().restoration()).isEqualTo(Restoration.SPATIAL);
        assertThat(Stream.of(Codec.values())
                        .map(codec ->
                                EncoderSettings.builder().codec(codec).build().depth()))
                .containsExactly(8, 8, 10);
    }

    @Test
    void whatDoesNotGoTogetherIsRefusedByName() {
        Map.of(
                        "10 bits need HEVC or AV1", settings().depth(10),
                        "motion needs format version 2", settings().formatVersion(1),
                        "AV1 needs format version 2",
                                Studio.settings().codec(Codec.AV1).formatVersion(1),
                        "one layer needs HEVC", settings().codec(Codec.AV1).layers(1),
                        "takes no depth", settings().depth(8).layers(1),
                        "a base that is coded here", settings().sdrCopy(studio.path("grade.mp4")))
                .forEach(
                        (words, settings) -> assertThatThrownBy(settings::build).hasMessageContaining(words));
    }
}
