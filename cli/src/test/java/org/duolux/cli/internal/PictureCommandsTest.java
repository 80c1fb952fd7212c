package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code tonemap}, {@code encode --tmo}, {@code expand} and {@code play}. */
class PictureCommandsTest {
    private final Path folder;
    private final Path master;

    PictureCommandsTest(@TempDir Path folder) throws IOException {
        this.folder = folder;
        this.master = MeasuringRun.scene(folder.resolve("master"), 97, 55, 5, 100);
    }

    private Path make(String output, Object... arguments) {
        Path file = folder.resolve(output);
        MeasuringRun run = MeasuringRun.of(
                Stream.concat(Stream.of(arguments), Stream.of("-q", "-o", file)).toArray());
        assertThat(run.status()).as(run.errors()).isZero();
        return file;
    }

    private static double psnr(Path reference, Path test) {
        return MeasuringRun.of("compare", reference, test, "--metric", "pu-psnr", "--json")
                .number("pu_psnr");
    }

    private static double sdrPsnr(Path a, Path b) throws IOException {
        String log = Programs.run("ffmpeg", "-i", a, "-i", b, "-lavfi", "psnr", "-f", "null", "-")
                .errors();
        Matcher average = Pattern.compile("average:(\\S+)").matcher(log);
        assertThat(average.find()).isTrue();
        return Double.parseDouble(average.group(1).replace("inf", "Infinity"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "durand02"})
    void tonemapGivesTheBaseThatEncodeCodes(String name) throws IOException {
        Path file = make("hdr.mp4", "encode", master, "--tmo", name, "--crf", 4);
        assertThat(psnr(master, file)).isGreaterThan(30);
        assertThat(sdrPsnr(file, make("sdr.mp4", "tonemap", master, "--tmo", name, "--crf", 4)))
                .isGreaterThan(42);
        assertThat(sdrPsnr(file, make("other.mp4", "tonemap", master, "--tmo", "exposure")))
                .isLessThan(30);
    }

    @Test
    void coherencyWorksWithRoundingAndSeveralPasses() {
        Path file = make(
                "hdr.mp4",
                "encode",
                master,
                "--tmo",
                "drago03",
                "--coherency",
                "zonal",
                "--mgq",
                1,
                "--bitrate",
                "400k");
        assertThat(psnr(master, file)).isGreaterThan(28);
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "reinhard02:colour=pouli"})
    void imagesKeepAnOddSizeAndAreNotReplaced(String name) throws IOException {
        Path pattern = make("#.png", "tonemap", master, "--tmo", name);
        assertThat(ImageIO.read(folder.resolve("4.png").toFile()).getWidth()).isEqualTo(97);
        assertThat(MeasuringRun.of("tonemap", master, "--tmo", name, "-o", pattern)
                        .errors())
                .contains("--force");
    }

    @Test
    void expandWritesWhatDecodeWrites() throws IOException {
        Path sdr = make("sdr.mp4", "tonemap", master);
        Path images = make("#.exr", "expand", sdr);
        assertThat(psnr(images, make("hdr10.mp4", "expand", sdr, "--crf", 2))).isGreaterThan(30);
        assertThat(psnr(images, make("stream.pfs", "expand", sdr, "--format", "pfs")))
                .isGreaterThan(50);
    }

    @Test
    void expandWritesADuoluxFileWhoseBaseIsTheInput() throws IOException {
        Path sdr = make("sdr.mp4", "tonemap", master);
        Path file = make("hdr.mp4", "expand", sdr, "--duolux", "--sdr-copy", "--crf", 6);
        assertThat(sdrPsnr(sdr, file)).isInfinite();
        assertThat(psnr(make("#.exr", "expand", sdr), file)).isGreaterThan(35);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tonemap --tmo nobody | x.png | 2 | one of the tone mappers default, reinhard02",
                "tonemap --tmo absent.cube | x.png | 1 | absent.cube: no such file",
                "tonemap --coherency global | x.png | 2 | needs an operator",
                "tonemap | x.avi | 2 | cannot tell what to write",
                "encode --tmo mai11 --layers 1 | x.mp4 | 2 | needs two layers",
                "expand --method nobody | #.exr | 2 | one of the methods banterle08",
                "expand --duolux | x.mp4 | 2 | needs a video file",
                "expand | #.exr | 1 | frame 0: it is far brighter than white"
            })
    void refusesInOneLine(String words, String output, int status, String message) {
        MeasuringRun run = MeasuringRun.of(
                Stream.concat(Stream.of(words.split(" ")), Stream.of(master, "-q", "-o", folder.resolve(output)))
                        .toArray());
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.errors()).contains(message).hasLineCount(1);
        assertThat(folder.toFile().list()).containsExactly("master");
    }

    @Test
    void playWithNoDisplayPointsToMpv() {
        MeasuringRun run = MeasuringRun.of("play", make("hdr.mp4", "encode", master));
        assertThat(run.status()).isOne();
        assertThat(run.errors()).contains("no display", "duolux decode", "| mpv");
    }
}
