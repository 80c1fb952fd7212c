package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.testing.Pictures;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code encode} on video that ffmpeg made. */
class EncodeVideoTest {
    private static final String LOSSLESS_HEVC =
            " -c:v libx265 -preset ultrafast -x265-params " + "lossless=1:log-level=none";
    private static final String LOSSLESS_H264 = " -c:v libx264 -qp 0 ";

    @TempDir
    static Path folder;

    private static Workbench bench;
    private static List<LinearFrame> reference;

    @BeforeAll
    static void makeMaster() throws IOException {
        bench = new Workbench(folder);
        // Colour that changes quickly, so that chroma sited half a pixel off would show.
        bench.stills(
                "stills",
                12,
                frame -> Pictures.of(64, 48, Primaries.BT2020, (x, y) -> new double[] {
                    60 * Math.exp(Math.sin((x + frame) / 4.0)), 30.0 + 10 * frame + x, 60 * Math.exp(Math.cos(y / 4.0))
                }));
        bench.succeed("encode @stills -o @duolux.mp4 --layers 1 --chroma 444 --max-error 0");
        bench.succeed("decode @duolux.mp4 -o @pq.y4m");
        bench.ffmpeg("-i @pq.y4m" + LOSSLESS_H264 + Workbench.PQ_TAGS + "@pq.mp4");
        // ffmpeg turns a picture without regard to where its chroma is sited, so only 4:4:4 can be compared.
        bench.ffmpeg("-i @pq.mp4 -frames:v 2 -pix_fmt yuv444p10le" + LOSSLESS_H264 + "@unsited.mp4");
        reference = bench.frames("pq.mp4");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hevc.mp4   | " + LOSSLESS_HEVC,
                "av1.mkv    | -c:v libaom-av1 -crf 0 -cpu-used 8",
                "vp9.webm   | -c:v libvpx-vp9 -lossless 1",
                "prores.mov | -vf zscale=cin=left:c=left,format=yuv422p10le -c:v prores_ks -qscale:v 1",
                "full.mkv   | -vf zscale=rin=limited:r=full -color_range pc -c:v ffv1",
                "422.mkv    | -vf zscale=cin=left:c=left,format=yuv422p10le -c:v ffv1",
                "444.mkv    | -vf zscale=cin=left,format=yuv444p10le -c:v ffv1",
                "12.mp4     | -vf zscale,format=yuv420p12le" + LOSSLESS_HEVC,
                "top.mkv    | -vf zscale=cin=left:c=topleft:f=spline36 -chroma_sample_location topleft -c:v ffv1",
                "centre.mkv | -vf zscale=cin=left:c=center:f=spline36 -chroma_sample_location center -c:v ffv1",
                "444.y4m    | -vf zscale=cin=left:rin=limited:r=full,format=yuv444p12le -color_range pc -strict -1"
            })
    void everyFormatGivesTheSamePicture(String name, String options) throws IOException {
        bench.ffmpeg("-i @pq.mp4 -frames:v 2 " + options + Workbench.PQ_TAGS + "@" + name);
        bench.succeed("encode @" + name + " -o @out.mp4 --force --layers 1 --chroma 444 --max-error 0"
                + (name.endsWith("y4m") ? " --transfer pq" : ""));
        List<LinearFrame> frames = bench.frames("out.mp4");
        assertThat(Pictures.psnr(reference.subList(0, 2), frames)).isGreaterThan(50);
        // Half a pixel's shift would give about 0.004.
        assertThat(IntStream.range(0, 64 * 48)
                        .mapToDouble(i -> Pictures.uvDistance(reference.get(1), frames.get(1), i % 64, i / 64))
                        .average()
                        .orElseThrow())
                .isLessThan(0.0015);
    }

    @Test
    void y4mComesThroughAPipe() throws IOException {
        Programs.Result piped = bench.shell("cat pq.y4m | \"$@\" encode - -o piped.mp4 --transfer pq --max-error 0");
        assertThat(piped.status()).as(piped.errors()).isZero();
        assertThat(Pictures.psnr(reference, bench.frames("piped.mp4"))).isGreaterThan(55);
    }

    @Test
    void untaggedAndSdrVideoAreRefusedWithTheWayOut() throws IOException {
        bench.ffmpeg("-i @pq.y4m" + LOSSLESS_H264 + "@untagged.mp4");
        bench.refuse(1, "encode @untagged.mp4 -o @x.mp4", "untagged.mp4", "--transfer pq or --transfer hlg");
        bench.refuse(1, "encode @pq.y4m -o @x.mp4", "pq.y4m", "--transfer");
        bench.ffmpeg("-i @pq.y4m -pix_fmt yuv420p -color_trc bt709 @sdr.mp4");
        bench.refuse(1, "encode @sdr.mp4 -o @x.mp4", "SDR video", "--sdr", "duolux expand");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pq.y4m", "pq.mkv", "pq.mov"})
    void aMasterThatIsCutShortIsRefused(String name) throws IOException {
        if (!name.endsWith("y4m")) {
            bench.ffmpeg("-i @pq.mp4 -c copy -movflags +faststart @" + name);
        }
        byte[] whole = Files.readAllBytes(bench.path(name));
        Files.write(bench.path("cut-" + name), Arrays.copyOf(whole, whole.length * 3 / 4));
        bench.refuse(1, "encode @cut-" + name + " -o @x.mp4 --transfer pq", name, "frame ", "cut short");
    }

    /** 721 is 75 % of the 10-bit range, and 573 is 203 cd/m² in PQ (ITU-R BT.2408). */
    @Test
    void hlgAndPqReferenceWhitesAgree() throws IOException {
        int[] sdr = new int[2];
        for (int i = 0; i < sdr.length; i++) {
            bench.ffmpeg("-f lavfi -i nullsrc=64x48:d=0.04,format=yuv420p10le,geq=" + (i == 0 ? 721 : 573) + ":512:512"
                    + LOSSLESS_H264 + Workbench.PQ_TAGS + (i == 0 ? "-color_trc arib-std-b67" : "") + " @white.mp4");
            bench.succeed("encode @white.mp4 -o @out.mp4 --force --max-error 1");
            assertThat(Pictures.nits(bench.frames("out.mp4").get(0), 9, 9)).isCloseTo(203, withinPercentage(1));
            sdr[i] = bench.ffmpeg("-i @out.mp4 -f rawvideo -")[0] & 0xFF;
        }
        assertThat(sdr[0]).isCloseTo(sdr[1], within(1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-i @unsited.mp4 -c copy -metadata:s:v rotate=90",
                "-i @unsited.mp4 -c copy -metadata:s:v rotate=180",
                "-ss 0.2 -i @pq.mp4 -c copy",
                "-i @pq.mp4 -vf setsar=4/3" + LOSSLESS_H264,
                "-r 24000/1001 -i @pq.mp4" + LOSSLESS_H264,
                "-i @pq.mp4 -vf select=lt(n\\,4)+not(mod(n\\,3)) -vsync vfr" + LOSSLESS_H264
            })
    void isShownAsItsSourceIsShown(String making) throws IOException {
        bench.ffmpeg(making + " @source.mp4");
        bench.succeed("encode @source.mp4 -o @out.mp4 --force --max-error 0");
        bench.succeed("decode @out.mp4 -o @back.mp4 --force");
        bench.ffmpeg("-i @source.mp4 -vsync passthrough -c:v ffv1 @shown.mkv");
        assertThat(Pictures.psnr(bench.frames("shown.mkv"), bench.frames("out.mp4")))
                .isGreaterThan(50);
        double[] times = bench.times("source.mp4");
        double[] fromZero = Arrays.stream(times).map(time -> time - times[0]).toArray();
        String aspect = "-show_entries stream=sample_aspect_ratio @";
        for (String name : List.of("out.mp4", "back.mp4")) {
            assertThat(bench.times(name)).containsExactly(fromZero, within(1e-5));
            assertThat(bench.probe(aspect + name))
                    .containsExactly("sample_aspect_ratio=" + (making.contains("setsar") ? "4:3" : "1:1"));
        }
    }

    @Test
    void aDuoluxFileIsReadAsHdrAndItsPayloadsAreReplaced() throws IOException {
        bench.succeed("encode @duolux.mp4 -o @again.mp4 --max-error 0");
        assertThat(Pictures.psnr(bench.frames("duolux.mp4"), bench.frames("again.mp4")))
                .isGreaterThan(60);
        bench.succeed("encode @again.mp4 -o @copy.mp4 --sdr-copy @again.mp4");
        bench.succeed("verify @copy.mp4");
        MeasuringRun before = bench.succeed("info @again.mp4 --json");
        MeasuringRun after = bench.succeed("info @copy.mp4 --json");
        assertThat(after.number("base")).isEqualTo(before.number("base"));
        assertThat(after.number("enhancement")).isLessThan(before.number("enhancement"));
    }
}
