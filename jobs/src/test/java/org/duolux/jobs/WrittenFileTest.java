package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.duolux.media.Progress;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.duolux.media.internal.video.ParameterSets;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a written file says of itself, and what it must not say of the machine that made it. */
class WrittenFileTest {
    private static final String BARS = "-f lavfi -i testsrc2=s=64x64:r=25:d=";
    private static final String HEVC =
            " -c:v libx265 -preset ultrafast -pix_fmt yuv420p10le -x265-params log-level=none";
    private static final String PQ = Studio.PQ_TAGS;

    private Studio studio;

    @BeforeEach
    void makeStudio(@TempDir Path folder) {
        studio = new Studio(folder);
    }

    private int setsInSamples(String name) throws IOException {
        try (Demuxer file = FfmpegEngine.demux(studio.path(name))) {
            Track track = file.track();
            int count = 0;
            for (Packet packet = file.read(); packet != null; packet = file.read()) {
                count += new ParameterSets(track.codec(), track.configuration())
                        .in(track.framing(), packet.data())
                        .size();
            }
            return count;
        }
    }

    @ParameterizedTest
    @CsvSource({"H264, out.mp4, 20", "H264, out.mkv, 20", "HEVC, out.mp4, 63"})
    void theLevelAllowsTheRate(EncoderSettings.Codec codec, String name, int level) throws IOException {
        studio.ffmpeg("-f lavfi -i testsrc2=s=128x128:r=25:d=0.4,noise=alls=90:allf=t -c:v ffv1" + PQ + "@in.mkv");
        studio.write(
                studio.job("in.mkv")
                        .settings(Studio.settings()
                                .codec(codec)
                                .bitrate(2_000_000)
                                .build())
                        .passes(3),
                name);

        assertThat(studio.probe("-show_entries stream=level @" + name)).containsExactly("level=" + level);
        assertThat(studio.decoded(name)).hasSize(10 * 128 * 128 * 12);
    }

    @Test
    void hevcIsMainWithItsParameterSetsInTheHeaderAlone() throws IOException {
        studio.ffmpeg(BARS + 0.2 + HEVC + PQ + "@in.mp4");
        studio.write(
                studio.job("in.mp4")
                        .settings(Studio.settings()
                                .codec(EncoderSettings.Codec.HEVC)
                                .keyframeInterval(1)
                                .build()),
                "out.mp4");
        studio.decode("out.mp4", "hdr10.mp4");

        assertThat(studio.probe("-show_entries stream=profile,codec_tag_string:packet=flags @out.mp4"))
                .containsOnly("profile=Main", "codec_tag_string=hvc1", "flags=K_");
        assertThat(studio.probe("-show_entries stream=codec_tag_string @hdr10.mp4"))
                .containsExactly("codec_tag_string=hvc1");
        assertThat(setsInSamples("out.mp4") + setsInSamples("hdr10.mp4")).isZero();
    }

    @ParameterizedTest
    @CsvSource({"-crf 28, hvc1", "-preset slow, hev1"})
    void aCopiedGradeKeepsOnlyTheParameterSetsThatChange(String second, String entry) throws IOException {
        String grade = BARS + "0.2 -c:v libx265 -x265-params log-level=none:bframes=0 -preset ultrafast ";
        studio.ffmpeg(grade + "@a.ts");
        studio.ffmpeg(grade + second + " -output_ts_offset 0.2 @b.ts");
        Files.write(studio.path("a.ts"), Files.readAllBytes(studio.path("b.ts")), StandardOpenOption.APPEND);
        studio.ffmpeg(BARS + 0.4 + HEVC + PQ + "@in.mp4");
        studio.write(studio.job("in.mp4").sdrCopy(studio.path("a.ts")), "out.mp4");

        assertThat(studio.probe("-show_entries stream=codec_tag_string @out.mp4"))
                .containsExactly("codec_tag_string=" + entry);
        assertThat(setsInSamples("out.mp4")).isEqualTo(entry.equals("hvc1") ? 0 : 6);
        assertThat(studio.sdrLuma("out.mp4")).isEqualTo(studio.sdrLuma("a.ts"));
    }

    /** The second description is added to the tables of two streams that ffmpeg has joined under the first. */
    @Test
    void aCopiedGradeMayHaveTwoSampleDescriptions() throws IOException {
        studio.ffmpeg(BARS + "0.2 -c:v libx264 -bf 0 @a.mp4 -c:v libx264 -bf 0 -crf 30 -coder 0 @b.mp4");
        Files.writeString(studio.path("list"), "file a.mp4\nfile b.mp4");
        studio.ffmpeg("-f concat -auto_convert 0 -i @list -c copy @both.mp4");
        List<String> places = studio.probe("-show_entries packet=pos @both.mp4");
        String movie = Files.readString(studio.path("both.mp4"), StandardCharsets.ISO_8859_1);
        String second = body(Files.readString(studio.path("b.mp4"), StandardCharsets.ISO_8859_1), "stsd")
                .substring(8);
        movie = withTable(movie, "stsd", body(movie, "stsd").substring(8) + second);
        movie = withTable(movie, "stsc", ints(1, 5, 1, 2, 5, 2));
        movie = withTable(
                movie,
                "stco",
                ints(
                        Integer.parseInt(places.get(0).substring(4)),
                        Integer.parseInt(places.get(5).substring(4))));
        Files.writeString(studio.path("both.mp4"), movie, StandardCharsets.ISO_8859_1);
        studio.ffmpeg(BARS + 0.4 + HEVC + PQ + "@in.mp4");
        studio.write(studio.job("in.mp4").sdrCopy(studio.path("both.mp4")), "out.mp4");

        assertThat(studio.sdrLuma("out.mp4"))
                .isEqualTo(
                        IntStream.concat(IntStream.of(studio.sdrLuma("a.mp4")), IntStream.of(studio.sdrLuma("b.mp4")))
                                .toArray());
        assertThat(studio.decoded("out.mp4")).hasSize(10 * 64 * 64 * 12);
    }

    private static String ints(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * values.length);
        bytes.asIntBuffer().put(values);
        return new String(bytes.array(), StandardCharsets.ISO_8859_1);
    }

    private static String body(String movie, String type) {
        int at = movie.lastIndexOf(type);
        int size = ByteBuffer.wrap(movie.substring(at - 4, at).getBytes(StandardCharsets.ISO_8859_1))
                .getInt();
        return movie.substring(at + 4, at - 4 + size);
    }

    /** The movie with a table of two rows in place of its own. */
    private static String withTable(String movie, String type, String rows) {
        int growth = 8 + rows.length() - body(movie, type).length();
        var changed = new StringBuilder(movie);
        for (String box : List.of("moov", "trak", "mdia", "minf", "stbl", type)) {
            changed.replace(
                    movie.lastIndexOf(box) - 4,
                    movie.lastIndexOf(box),
                    ints(body(movie, box).length() + 8 + growth));
        }
        int start = movie.lastIndexOf(type) + 4;
        return changed.replace(start, start + body(movie, type).length(), ints(0, 2) + rows)
                .toString();
    }

    @Test
    void aVeryWideLowPictureIsPaddedForHevc() throws IOException {
        studio.stills("wide", 1, frame -> Pictures.waves(4224, 16, frame));
        studio.write(
                studio.job("wide")
                        .settings(Studio.settings()
                                .codec(EncoderSettings.Codec.HEVC)
                                .build()),
                "out.mp4");

        assertThat(studio.decoded("out.mp4")).hasSize(4224 * 16 * 12);
    }

    @Test
    void aChunkNamesNoFolderAndIsJoinedWithoutItsMaster() throws IOException {
        studio.ffmpeg(BARS + "0.8 -f lavfi -i sine=d=0.8" + HEVC + PQ + "@in.mp4");
        studio.write(EncodeJob.of(studio.master("in.mp4").frames(0, 9)), "a.mp4");
        studio.write(EncodeJob.of(studio.master("in.mp4").frames(10, Studio.END)), "b.mp4");
        assertThat(studio.write(studio.join("a.mp4", "b.mp4"), "near.mp4")).isEmpty();
        Files.delete(studio.path("in.mp4"));

        assertThat(Files.readString(studio.path("a.mp4"), StandardCharsets.ISO_8859_1))
                .doesNotContain(studio.folder().getFileName().toString());
        assertThat(studio.write(studio.join("a.mp4", "b.mp4"), "far.mp4"))
                .singleElement()
                .asString()
                .contains("in.mp4", "--audio");
        assertThat(studio.sound("far.mp4")).isEqualTo(studio.sound("near.mp4"));
    }

    @Test
    void acesWhiteIsNeutralAndItsNumbersComeBack() throws IOException {
        studio.tool(
                "oiiotool --pattern constant:color=0.5,0.5,0.5 64x64 3 --fill:color=0.3,0.25,4 32x64+32+0 -o @in.exr");
        EncoderSettings exact = Studio.settings().maxError(0).build();
        studio.write(
                EncodeJob.of(studio.master("in.exr").primaries(Primaries.AP0)).settings(exact), "out.mp4");
        studio.decode("out.mp4", "back.exr");

        try (HdrReader in = HdrReader.open(studio.path("out.mp4"));
                HdrFrame frame = in.read()) {
            float[] rgb = new float[3 * 64 * 64];
            for (Primaries primaries : List.of(Primaries.BT2020, Primaries.AP0)) {
                frame.toLinearRgb(primaries, rgb);
                assertThat(new float[] {rgb[0], rgb[64 * 64], rgb[2 * 64 * 64]})
                        .containsExactly(new float[] {50, 50, 50}, within(0.3f));
            }
            assertThat(rgb[3 * 64 * 64 - 1]).as("a blue of no luminance").isCloseTo(400, within(20f));
        }
        assertThat(studio.tool("oiiotool --info -v @back.exr").text()).contains("0.7347", "0.32168");
    }

    @Test
    void stillsCanBeTheGradeAndAnExrStatesThePixelAspect() throws IOException {
        studio.ffmpeg(BARS + "0.12 -vf setsar=2" + HEVC + PQ + "@in.mp4");
        studio.ffmpeg(
                "-f lavfi -i nullsrc=s=64x64,format=gbrp,geq=r=51*(N+1):g=51*(N+1):b=51*(N+1) -frames:v 3 @g%d.png");
        studio.write(studio.job("in.mp4").sdr(studio.path("g%d.png")), "out.mp4");
        studio.decode("out.mp4", "f%d.exr");

        int[] luma = studio.sdrLuma("out.mp4");
        for (int frame = 0; frame < 3; frame++) {
            assertThat(luma[frame * 64 * 64]).isCloseTo(16 + 219 * (frame + 1) / 5, within(1));
        }
        assertThat(studio.tool("oiiotool @f0.exr --echo {TOP.PixelAspectRatio}")
                        .text()
                        .strip())
                .isEqualTo("2");
    }

    @Test
    void optionsThatCanDoNothingAreNamed() throws IOException {
        studio.ffmpeg(BARS + "0.2 -c:v libx264 @sdr.mp4 -vf geq=lum=100:cb=128:cr=128" + HEVC + PQ + "@in.mp4");
        EncodeJob job = studio.job("in.mp4");

        assertThat(studio.write(
                        job.settings(Studio.settings().keyframeInterval(2).build())
                                .sdrCopy(studio.path("sdr.mp4")),
                        "a.mp4"))
                .singleElement()
                .asString()
                .contains("--keyint");
        assertThat(studio.write(job.settings(Studio.settings().noiseFilter(1).build()), "b.mp4"))
                .singleElement()
                .asString()
                .contains("--noise-filter");
        studio.refuses(
                InvalidMediaException.class,
                () -> studio.write(
                        EncodeJob.of(studio.master("in.mp4").frames(1, 2)).sdrCopy(studio.path("sdr.mp4")), "c.mp4"),
                "has 5 frames",
                "--frames chooses 2");
    }

    @Test
    void aSecondResumeOfOneOutputIsRefused() throws IOException {
        studio.waves("stills", 2);
        EncodeJob job = studio.job("stills").resume(true);

        job.writeTo(studio.path("out.mp4"), Progress.NONE, chunks -> {
            studio.refuses(FileSystemException.class, () -> studio.write(job, "out.mp4"), "another encode", "running");
            return List.of(chunks.get(0).encode());
        });
        assertThat(studio.names()).containsExactly("out.mp4", "stills");
    }
}
