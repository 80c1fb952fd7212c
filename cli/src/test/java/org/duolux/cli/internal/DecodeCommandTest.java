package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import org.duolux.decoder.Display;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.testing.Pictures;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecodeCommandTest {
    @TempDir
    static Path folder;

    private static Workbench bench;
    private static List<LinearFrame> decoded;

    @BeforeAll
    static void encodeClips() throws IOException {
        bench = new Workbench(folder);
        bench.waves("waves", 4);
        bench.succeed("encode @waves -o @in.mp4 --fps 24000/1001");
        decoded = bench.frames("in.mp4");
        bench.stills(
                "lamp",
                2,
                frame -> Pictures.of(64, 48, Primaries.BT2020, (x, y) -> Pictures.grey(x < 16 * frame ? 4000 : 40)));
        bench.succeed("encode @lamp -o @lamp.mp4 --max-error 0");
    }

    @ParameterizedTest
    @CsvSource({"exr, 60", "pfm, 90", "tif, 90", "png, 60", "hdr, 45"})
    void everyImageFormatHoldsThePictureAndOpensElsewhere(String extension, double leastDecibels) throws IOException {
        bench.succeed("decode @in.mp4 -o @f.%02d." + extension + " --primaries "
                + (extension.equals("pfm") ? "bt709" : "bt2020"));
        assertThat(Pictures.psnr(decoded, bench.frames("f.##." + extension))).isGreaterThan(leastDecibels);
        assertThat(bench.tool("oiiotool --stats @f.03." + extension).text()).containsPattern("64 x +48, 3 channel");
    }

    @Test
    void openExrReadsTheTags() throws IOException {
        bench.succeed("decode @in.mp4 -o @one.exr --frames 1:1 --primaries p3 --nits 203");
        assertThat(bench.tool("exrheader @one.exr").text())
                .contains("whiteLuminance (type float): 203")
                .containsPattern("red +\\(0\\.68 ")
                .containsPattern("framesPerSecond .*24000/1001");
    }

    @ParameterizedTest
    @CsvSource({"exr, false", "tif, false", "png, true", "hdr, true"})
    void formatsThatClipGetAWideGamut(String extension, boolean wide) throws IOException {
        bench.succeed("encode @waves -o @narrow.mp4 --primaries bt709 --frames 0:0 --force");
        bench.succeed("decode @narrow.mp4 -o @gamut." + extension);
        assertThat(bench.frames("gamut." + extension).get(0).primaries().redX())
                .isCloseTo(wide ? 0.708 : 0.64, within(1e-3));
    }

    @Test
    void rawIsPlanarFloatsInTheMastersUnit() throws IOException {
        FloatBuffer raw = ByteBuffer.wrap(bench.decoded("in.mp4"))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        int pixels = Workbench.WIDTH * Workbench.HEIGHT;
        assertThat(raw.remaining()).isEqualTo(4 * 3 * pixels);
        assertThat(100 * raw.get(5 * pixels + 70)).isCloseTo(decoded.get(1).blue()[70], withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"PQ, 431, 855", "HLG, 461, 940"})
    void y4mHoldsTheCodesOfBt2100(Transfer transfer, int codeOf40Nits, int codeOf4000Nits) throws IOException {
        bench.succeed("decode @lamp.mp4 -o @lamp.y4m --force --transfer " + transfer);
        ShortBuffer luma = ByteBuffer.wrap(bench.ffmpeg("-i @lamp.y4m -f rawvideo -"))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        assertThat((int) luma.get(0)).isCloseTo(codeOf40Nits, within(1));
        assertThat((int) luma.get(luma.limit() / 2)).isCloseTo(codeOf4000Nits, within(1));
        assertThat(bench.probe("-show_streams @lamp.y4m")).contains("pix_fmt=yuv420p10le", "color_range=tv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "mkv"})
    void hdr10IsTaggedInTheContainerAndInTheStream(String extension) throws IOException {
        String movie = " @hdr10." + extension;
        bench.succeed("decode @lamp.mp4 -o" + movie);
        List<String> stream = bench.probe("-show_streams" + movie);
        assertThat(stream)
                .contains(
                        "profile=Main 10",
                        "color_range=tv",
                        "color_space=bt2020nc",
                        "color_transfer=smpte2084",
                        "color_primaries=bt2020");
        bench.ffmpeg("-i" + movie + " -c copy @bare.hevc");
        for (List<String> report : List.of(stream, bench.probe("-show_frames @bare.hevc"))) {
            assertThat(figure(report, "max_content")).isCloseTo(4000, withinPercentage(1));
            assertThat(figure(report, "max_average")).isCloseTo(4000 / 4.0 + 40 * 3 / 4.0, withinPercentage(1));
            assertThat(figure(report, "max_luminance")).isCloseTo(4000, withinPercentage(1));
            assertThat(figure(report, "green_y")).isCloseTo(0.797, within(1e-4));
        }
        assertThat(bench.tool("mediainfo" + movie).text()).contains("HDR10 compatible", "Maximum Content Light Level");
        assertThat(Pictures.psnr(bench.frames("lamp.mp4"), bench.frames("hdr10." + extension)))
                .isGreaterThan(45);
    }

    @Test
    void anHlgMovieKeepsTheTimesAndHasNoHdr10Metadata() throws IOException {
        bench.succeed("decode @in.mp4 -o @hlg.mp4 --transfer hlg --crf 4");
        assertThat(bench.probe("-show_streams @hlg.mp4"))
                .contains("color_transfer=arib-std-b67", "r_frame_rate=24000/1001", "codec_tag_string=hvc1")
                .noneMatch(line -> line.startsWith("max_content"));
        assertThat(bench.times("hlg.mp4")).containsExactly(bench.times("in.mp4"));
        assertThat(Pictures.psnr(decoded, bench.frames("hlg.mp4"))).isGreaterThan(45);
    }

    @Test
    void anOddSizeIsKeptInY4mAndPaddedInAMovie() throws IOException {
        List<LinearFrame> master = bench.stills("odd", 1, frame -> Pictures.waves(17, 9, frame));
        bench.succeed("encode @odd -o @odd.mp4 --max-error 0");
        bench.succeed("decode @odd.mp4 -o @odd.y4m");
        assertThat(Pictures.psnr(master, bench.frames("odd.y4m", Transfer.PQ))).isGreaterThan(50);
        assertThat(bench.succeed("decode @odd.mp4 -o @odd10.mp4").errors()).contains("padded to 64x16");
    }

    @Test
    void thePeakFitLowersHighlightsAloneAndIsWhatTheApiGives() throws IOException {
        bench.succeed("decode @lamp.mp4 -o @fit.##.tif --peak 600");
        LinearFrame fitted = bench.frames("fit.##.tif").get(1);
        assertThat(fitted.green()[0]).isBetween(597f, 600.01f);
        assertThat(Pictures.nits(fitted, 40, 0)).isCloseTo(40, withinPercentage(0.5));
        FloatBuffer signal = FloatBuffer.allocate(3 * 64 * 48);
        try (HdrReader in = HdrReader.open(bench.path("lamp.mp4"))) {
            in.seekToFrame(1);
            HdrFrame frame = Objects.requireNonNull(in.read());
            frame.toRgb(Display.pq().fitted(600, 4000), signal);
            assertThat(Pq.decode(signal.get(0))).isCloseTo(fitted.red()[0], withinPercentage(0.1));
            frame.toRgb(Display.hlg(), signal);
            assertThat(signal.get(0)).isEqualTo(1);
            assertThat(signal.get(40)).isCloseTo(0.453f, within(0.002f));
        }
        bench.succeed("decode @lamp.mp4 -o @fit.mp4 --peak 600");
        assertThat(bench.probe("-show_streams @fit.mp4")).contains("max_content=600", "max_luminance=6000000/10000");
    }

    @Test
    void pfstoolsReadsAndWritesOurStreams() throws IOException {
        bench.succeed("decode @in.mp4 -o @all.pfs");
        assertThat(Pictures.psnr(decoded, bench.frames("all.pfs"))).isGreaterThan(80);
        assumeTrue(bench.shell("command -v pfsinpfm").status() == 0, "skipped: pfstools is not installed");
        Programs.Result piped = bench.shell("\"$@\" decode in.mp4 -o - --format pfs | pfsoutpfm pfs%d.pfm"
                + " && pfsinpfm pfs%d.pfm | \"$@\" encode - -o piped.mp4 --nits 100 --max-error 0");
        assertThat(piped.status()).as(piped.errors()).isZero();
        assertThat(Pictures.psnr(decoded, bench.frames("piped.mp4"))).isGreaterThan(55);
    }

    @Test
    void aClockThatJumpsBackCarriesOn() throws IOException {
        bench.ffmpeg("-i @in.mp4 -c copy @part.ts");
        byte[] part = Files.readAllBytes(bench.path("part.ts"));
        Files.write(Files.write(bench.path("twice.ts"), part), part, StandardOpenOption.APPEND);
        bench.succeed("decode @twice.ts -o @twice.mp4");
        double[] times = bench.times("twice.mp4");
        assertThat(times).hasSize(8);
        assertThat(times[7]).isCloseTo(7 * 1.001 / 24, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "2, @x.avi, cannot tell",
        "2, -, --format",
        "2, @x.y4m --transfer linear, pq or hlg",
        "2, @x.mp4 --transfer srgb, pq or hlg",
        "2, @x.raw --format raw --transfer pq, linear",
        "2, @x.pfs --transfer hlg, linear",
        "1, @x#.exr --transfer pq, linear",
        "2, @x.mp4 --primaries ap0, bt2020",
        "2, @x.y4m --peak 0, peak",
        "2, @x.y4m --crf 3, --crf",
        "2, @x.y4m --nits -1, --nits",
        "1, @x.y4m --frames 2:9, the last is 3",
        "1, @x.exr, one frame",
        "1, @lamp.mp4, --force",
        "1, @in.mp4 --force, also an input",
        "1, @absent/x.mp4, folder does not exist"
    })
    void whatCannotBeHonouredIsRefused(int status, String output, String cause) throws IOException {
        bench.refuse(status, "decode @in.mp4 -o " + output, cause);
    }

    /** The first value of that name, which may be a fraction. */
    private static double figure(List<String> report, String name) {
        String line = report.stream()
                .filter(text -> text.startsWith(name + "="))
                .findFirst()
                .orElseThrow();
        String[] terms = (line.substring(name.length() + 1) + "/1").split("/", -1);
        return Double.parseDouble(terms[0]) / Double.parseDouble(terms[1]);
    }
}
