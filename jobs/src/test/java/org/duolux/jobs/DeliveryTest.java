package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.jobs.internal.DeliveryCheck;
import org.duolux.jobs.internal.site.Site;
import org.duolux.media.Master;
import org.duolux.metrics.CompareJob;
import org.duolux.metrics.Scores;
import org.duolux.testing.Pictures;
import org.duolux.tone.ToneMapping;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Peak rates, levels, segments, targets and ladders. */
class DeliveryTest {
    private static final int WIDTH = 128;
    private static final int HEIGHT = 96;
    private static final int FRAMES = 48;
    private static final long PEAK = 120_000;

    @TempDir
    static Path folder;

    private static Studio studio;

    @BeforeAll
    static void makeMasters() throws IOException {
        studio = new Studio(folder);
        var random = new Random(7);
        studio.stills(
                "noise",
                FRAMES,
                frame ->
                        Pictures.of(WIDTH, HEIGHT, Primaries.BT709, (x, y) -> new double[] {
                            400 * random.nextDouble(), 400 * random.nextDouble(), 400 * random.nextDouble()
                        }));
        studio.stills(
                "strobe", FRAMES, frame -> scaled(Pictures.waves(WIDTH, HEIGHT, frame), frame % 2 == 0 ? 1 : 0.01f));
        studio.stills("cuts", FRAMES, frame -> {
            double[] blocks = random.doubles(WIDTH * HEIGHT / 64)
                    .map(value -> Math.pow(10, 3 * value))
                    .toArray();
            return Pictures.of(
                    WIDTH,
                    HEIGHT,
                    Primaries.BT709,
                    (x, y) -> Pictures.grey(blocks[y / 8 * (WIDTH / 8) + x / 8] * (1 + frame % 3)));
        });
        studio.stills("waves", FRAMES, frame -> Pictures.waves(WIDTH, HEIGHT, 3 * frame));
        studio.stills("grade", FRAMES, frame -> {
            LinearFrame master = Pictures.waves(WIDTH, HEIGHT, 3 * frame);
            return Pictures.of(
                    WIDTH,
                    HEIGHT,
                    Primaries.BT709,
                    (x, y) -> Pictures.grey(Math.min(4 * Pictures.nits(master, x, y), 100)));
        });
    }

    /** With one thread, since x264 is otherwise not repeatable under a buffer. */
    private static EncoderSettings.Builder settings() {
        return Studio.settings().threads(1);
    }

    private static LinearFrame scaled(LinearFrame frame, float gain) {
        for (float[] plane : List.of(frame.red(), frame.green(), frame.blue())) {
            for (int i = 0; i < plane.length; i++) {
                plane[i] *= gain;
            }
        }
        return frame;
    }

    /** The least that is left in a buffer of a second, by ffprobe's sizes and none of our own code. */
    private static double lowestFill(String name, long bitsPerSecond) throws IOException {
        double fill = 0.9 * bitsPerSecond;
        double lowest = fill;
        for (String line : studio.probe("-select_streams v -show_entries packet=size @" + name)) {
            fill -= 8 * Double.parseDouble(line.substring("size=".length()));
            lowest = Math.min(lowest, fill);
            fill = Math.min(fill + bitsPerSecond / 24.0, bitsPerSecond);
        }
        return lowest;
    }

    /** Encodes each chunk from its serialised form, as a cluster does. */
    private static List<Chunk.Report> shipped(List<Chunk> chunks) throws IOException {
        List<Chunk.Report> reports = new ArrayList<>();
        for (Chunk chunk : chunks) {
            var bytes = new ByteArrayOutputStream();
            try (var out = new ObjectOutputStream(bytes)) {
                out.writeObject(chunk);
            }
            try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
                reports.add(((Chunk) in.readObject()).encode());
            } catch (ClassNotFoundException e) {
                throw new IOException(e);
            }
        }
        return reports;
    }

    private static List<Integer> keyframes(String name) throws IOException {
        List<String> flags = studio.probe("-select_streams v -show_entries frame=key_frame @" + name).stream()
                .filter(line -> line.startsWith("key_frame"))
                .toList();
        return IntStream.range(0, flags.size())
                .filter(i -> flags.get(i).endsWith("1"))
                .boxed()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"noise,H264,", "strobe,H264,", "cuts,H264,", "waves,H264,grade", "cuts,HEVC,", "strobe,AV1,"})
    void theBufferNeverEmpties(String master, EncoderSettings.Codec codec, String grade) throws IOException {
        EncoderSettings.Builder settings = settings().codec(codec).crf(4).preset(EncoderSettings.Preset.FAST);
        if (grade != null) {
            settings.sdrGrade(studio.path(grade));
        }
        studio.write(studio.job(master).settings(settings.build()), "free.mp4");
        studio.write(studio.job(master).settings(settings.maxRate(PEAK).build()), "held.mp4");

        assertThat(lowestFill("free.mp4", PEAK)).isNegative();
        assertThat(lowestFill("held.mp4", PEAK)).isNotNegative();
        var check = new DeliveryCheck(OptionalLong.of(PEAK), OptionalLong.empty(), Optional.empty());
        assertThat(check.faultsIn(studio.path("held.mp4"))).isEmpty();
        assertThat(check.faultsIn(studio.path("free.mp4")))
                .singleElement()
                .asString()
                .matches("frame \\d+: it empties a buffer of 120 kbit that fills at 120 kbit/s");
    }

    @Test
    void joinedChunksKeepTheBufferAndTheGrid() throws IOException {
        EncoderSettings settings =
                settings().maxRate(PEAK).segment(Duration.ofMillis(700)).build();
        studio.write(
                EncodeJob.of(studio.master("cuts").start("0.125"))
                        .settings(settings)
                        .resume(true),
                "joined.mp4");

        assertThat(lowestFill("joined.mp4", PEAK)).isNotNegative();
        assertThat(keyframes("joined.mp4")).containsExactly(0, 17, 34);
    }

    @Test
    void aChunkOfAFarmKeepsItsMastersGrid() throws IOException {
        EncoderSettings settings = settings().segment(Duration.ofMillis(500)).build();
        studio.write(EncodeJob.of(studio.master("cuts").frames(5, 30)).settings(settings), "part.mp4");

        assertThat(keyframes("part.mp4")).containsExactly(0, 12 - 5, 24 - 5);
    }

    @Test
    void aBufferThatNothingFitsIsRefused() throws IOException {
        EncodeJob job = EncodeJob.of(studio.master("waves").frames(0, 1))
                .settings(settings().maxRate(2000).build());

        studio.refuses(
                InvalidMediaException.class,
                () -> studio.write(job, "tiny.mp4"),
                "tiny.mp4",
                "frame 0",
                "2 kbit",
                "lowest quality");
    }

    @Test
    void onePassAtABitRateDoesNotOvershootItsFirstSecond() throws IOException {
        EncodeJob job = EncodeJob.of(studio.master("noise").end("1"))
                .settings(settings().bitrate(PEAK).build())
                .passes(1);

        assertThat(job.writeTo(studio.path("live.mp4"), new Listener()).get(0).bitsPerSecond())
                .isBetween(0.5 * PEAK, 1.25 * PEAK);
    }

    @ParameterizedTest
    @CsvSource({"H264,3.1,31", "HEVC,4,120", "AV1,31,5"})
    void aLevelIsStated(EncoderSettings.Codec codec, String level, int code) throws IOException {
        EncoderSettings settings = settings().codec(codec).level(level).build();
        studio.write(EncodeJob.of(studio.master("waves").frames(0, 2)).settings(settings), "level.mp4");

        assertThat(studio.probe("-show_entries stream=level @level.mp4")).contains("level=" + code);
        Function<String, DeliveryCheck> at =
                name -> new DeliveryCheck(OptionalLong.empty(), OptionalLong.empty(), Optional.of(name));
        assertThat(at.apply(level).faultsIn(studio.path("level.mp4"))).isEmpty();
        assertThat(at.apply("3").faultsIn(studio.path("level.mp4"))).containsExactly("it states a level above 3.0");
    }

    @Test
    void aLevelRefusesWhatItCannotHold() throws IOException {
        EncodeJob job = EncodeJob.of(studio.master("waves").size(new Master.Size(1920, 1080)))
                .settings(settings().level("3.2").build());

        studio.refuses(
                InvalidMediaException.class, () -> studio.write(job, "big.mp4"), "level 3.2", "1920x1080", "needs 4.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> settings().level("4.3").build())
                .withMessageContaining("H.264 has no level 4.3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> settings().level("3").maxRate(13_000_000).build())
                .withMessageContaining("12500 kbit/s");
    }

    @Test
    void targetsAreJustMet() throws IOException {
        EncodeJob job = EncodeJob.of(studio.master("noise").end("0.25"))
                .settings(settings().build());

        job.target("size", 20_000).writeTo(studio.path("size.mp4"));
        EncodedVideo scored =
                job.target("pu-psnr", 25).writeTo(studio.path("score.mp4")).get(0);

        assertThat(Files.size(studio.path("size.mp4"))).isBetween(19_400L, 20_000L);
        Scores scores = CompareJob.of(studio.master("noise").end("0.25"), studio.master("score.mp4"))
                .metrics("pu-psnr")
                .run();
        assertThat(scores.pooled().get("pu_psnr"))
                .isBetween(25.0, 25.2)
                .isEqualTo(scored.score().orElseThrow());
        studio.refuses(
                InvalidMediaException.class,
                () -> job.target("size", 100).writeTo(studio.path("none.mp4")),
                "none.mp4",
                "cannot reach 100 bytes",
                "--crf 51");
    }

    @ParameterizedTest
    @CsvSource({"default,false", "reinhard02,true"})
    void aLadderIsAlignedAndToneMappedAlike(String operator, boolean elsewhere) throws IOException {
        assumeTrue(Site.class.getResource(Site.PAGE) != null, "the player was not built");
        // Sparks that the smaller rendition blurs away, and that would change a curve of its own.
        String master = "sparks-" + operator;
        var random = new Random(3);
        studio.stills(
                master,
                FRAMES,
                frame -> Pictures.of(
                        WIDTH,
                        HEIGHT,
                        Primaries.BT709,
                        (x, y) -> Pictures.grey(x < WIDTH / 2 ? 5 : random.nextInt(30) == 0 ? 3000 : 1)));
        List<Rendition> ladder = List.of(new Rendition(HEIGHT, 250_000), new Rendition(HEIGHT / 4, 60_000));
        EncodeJob job = studio.job(master)
                .settings(settings().segment(Duration.ofSeconds(1)).build())
                .toneMapping(ToneMapping.of(operator))
                .ladder(ladder);
        List<EncodedVideo> videos = elsewhere
                ? job.writeTo(studio.path("site"), new Listener(), DeliveryTest::shipped)
                : job.writeTo(studio.path("site"), new Listener());

        assertThat(videos)
                .extracting(EncodedVideo::width, EncodedVideo::height, EncodedVideo::keyframes)
                .containsExactly(tuple(WIDTH, HEIGHT, 2L), tuple(WIDTH / 4, HEIGHT / 4, 2L));
        double[] patches = new double[ladder.size()];
        for (int i = 0; i < patches.length; i++) {
            assertThat(videos.get(i).bitsPerSecond()).isCloseTo(ladder.get(i).bitsPerSecond(), withinPercentage(5));
            byte[] luma = studio.ffmpeg("-i @site/master.m3u8 -map 0:v:" + i
                    + " -vf crop=iw/4:ih:0:0,scale=1:1:flags=area -pix_fmt gray -f rawvideo -");
            assertThat(luma).hasSize(FRAMES);
            patches[i] = IntStream.range(0, FRAMES)
                    .map(frame -> luma[frame] & 0xFF)
                    .average()
                    .orElseThrow();
        }
        assertThat(patches[1]).isCloseTo(patches[0], within(1.0));
        assertThat(studio.names()).noneMatch(name -> name.startsWith(".duolux") || name.endsWith(".chunks"));
    }
}
