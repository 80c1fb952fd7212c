package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.duolux.testing.Pictures;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code decode --format mkv} and {@code --start}, on two seconds of video with a beep at 1.5 s. */
class DecodeToPlayerTest {
    private static final int SAMPLE_RATE = 48_000;

    @TempDir
    static Path folder;

    private static Workbench bench;

    @BeforeAll
    static void encode() throws IOException {
        bench = new Workbench(folder);
        bench.stills("waves", 48, frame -> Pictures.waves(33, 31, frame));
        bench.ffmpeg("-f lavfi -i aevalsrc=gte(t\\,1.5)*sin(6000*t):s=48000:d=2 @beep.m4a");
        bench.succeed("encode @waves -o @in.mp4 --keyint 10 --audio @beep.m4a");
    }

    private static void pipe(String options, String name) throws IOException {
        Programs.Result piped = bench.shell("\"$@\" decode in.mp4 -o - --format mkv " + options + " | cat > " + name);
        assertThat(piped.status()).as(piped.errors()).isZero();
    }

    /** The seconds from the first frame to the first loud sample. */
    private static double beepTime(String name) throws IOException {
        FloatBuffer samples =
                ByteBuffer.wrap(bench.ffmpeg("-i @" + name + " -f f32be -")).asFloatBuffer();
        int loud = IntStream.range(0, samples.limit())
                .filter(i -> Math.abs(samples.get(i)) > 0.3)
                .findFirst()
                .orElseThrow();
        String start = bench.probe("-select_streams a -show_entries frame=pts_time @" + name)
                .get(0);
        return Double.parseDouble(start.substring(start.indexOf('=') + 1))
                + (double) loud / SAMPLE_RATE
                - bench.times(name)[0];
    }

    @Test
    void thePipeHoldsTheSamplesOfY4mWithTagsAndSound() throws IOException {
        pipe("", "piped.mkv");
        assertThat(bench.probe("-show_streams @piped.mkv"))
                .contains(
                        "codec_name=rawvideo",
                        "pix_fmt=yuv420p10le",
                        "width=33",
                        "color_range=tv",
                        "color_space=bt2020nc",
                        "color_transfer=smpte2084",
                        "color_primaries=bt2020",
                        "chroma_location=left",
                        "codec_name=aac");
        bench.succeed("decode @in.mp4 -o @same.y4m");
        assertThat(bench.ffmpeg("-i @piped.mkv -fps_mode passthrough -f rawvideo -"))
                .hasSize(48 * 2 * (33 * 31 + 2 * 17 * 16))
                .isEqualTo(bench.ffmpeg("-i @same.y4m -f rawvideo -"));
        assertThat(beepTime("piped.mkv")).isCloseTo(1.5, within(0.003));
    }

    @Test
    void mpvNeedsNoOptions() throws IOException {
        bench.tool("mpv --version");
        Programs.Result played = bench.shell(
                "\"$@\" decode in.mp4 -o - --format mkv --start 1.5 | mpv --no-config --vo=null --ao=null --quiet"
                        + " --term-playing-msg='${video-params} ${audio-params}' -");
        assertThat(played.status()).as(played.errors()).isZero();
        assertThat(played.text()).contains("yuv420p10", "bt.2020-ncl", "limited", "pq", "48000");
    }

    @Test
    void theSoundStartsWithThePicture() throws IOException {
        pipe("--start 1.1", "late.mkv");
        assertThat(bench.times("late.mkv")).hasSize(48 - 26);
        assertThat(beepTime("late.mkv")).isCloseTo(1.5 - 26 / 24.0, within(0.003));
    }

    @Test
    void aFileCanHoldHlg() throws IOException {
        bench.succeed("decode @in.mp4 -o @hlg.bin --format mkv --transfer hlg --frames :2");
        assertThat(bench.probe("-show_streams @hlg.bin"))
                .contains("codec_name=rawvideo", "color_transfer=arib-std-b67");
        assertThat(bench.times("hlg.bin")).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1.26, 30", "0:00:01.25, 30", "0:01.5, 36", "00:00:01:07, 31"})
    void aStartNamesTheFrameOnShow(String start, int frame) throws IOException {
        bench.succeed("decode @in.mp4 -o @timed.raw --format raw --force --frames :40 --start " + start);
        bench.succeed("decode @in.mp4 -o @counted.raw --format raw --force --frames " + frame + ":40");
        assertThat(bench.path("timed.raw")).hasSameBinaryContentAs(bench.path("counted.raw"));
    }

    @Test
    void aClosedPipeEndsTheCommandWithOneLine() throws IOException {
        Programs.Result closed = bench.shell("\"$@\" decode in.mp4 -o - --format mkv -q | head -c 1");
        assertThat(closed.status()).isEqualTo(1);
        assertThat(closed.errors()).hasLineCount(1).contains("standard output: cannot be written");
    }

    @Test
    void whatCannotBeMetIsRefused() throws IOException {
        String decode = "decode @in.mp4 -o @never.mkv --format mkv ";
        bench.refuse(1, decode + "--start 2", "in.mp4", "ends before 2 s", "48 frames");
        bench.refuse(2, decode + "--start soon", "timecode", "'soon'");
        bench.refuse(2, decode + "--start 00:00:00:24", "no frame has the timecode");
        bench.refuse(2, decode + "--start 1 --frames 3:", "--start and --frames");
        bench.refuse(2, decode + "--start 1 --frames :3", "is frame 24");
        bench.refuse(2, decode + "--crf 20", "--crf");
        bench.refuse(2, decode + "--transfer linear", "pq or hlg");
    }
}
