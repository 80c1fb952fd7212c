package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.Output;
import org.duolux.media.Progress;
import org.duolux.media.TransferFunction;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.input.Masters;
import org.duolux.testing.Folder;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Crops, sizes and times of a master, and the outputs for finishing. */
class SelectionTest {
    private Studio studio;

    @BeforeEach
    void open(@TempDir Path folder) {
        studio = new Studio(folder);
    }

    private static List<LinearFrame> read(Master master) throws IOException {
        List<LinearFrame> frames = new ArrayList<>();
        var options = InputOptions.of(master, Limits.DEFAULT, Workers.NONE, new Monitor(new Listener()));
        try (MasterSource source = Masters.open(master.name(), options)) {
            for (MasterFrame frame = source.read(); frame != null; frame = source.read()) {
                frames.add(LinearFrame.copyOf(frame.picture()));
            }
        }
        return frames;
    }

    private static DoubleSummaryStatistics green(LinearFrame frame) {
        return IntStream.range(0, frame.green().length)
                .mapToDouble(i -> frame.green()[i])
                .summaryStatistics();
    }

    @ParameterizedTest
    @CsvSource({"32,24", "42,30", "21,16", "128,96", "100,70", "100,20"})
    void aLampKeepsItsLightAndGetsNoRing(int width, int height) throws IOException {
        studio.stills(
                "lamp",
                1,
                frame -> Pictures.of(
                        64,
                        48,
                        Primaries.BT709,
                        (x, y) -> Pictures.grey(x >= 27 && x < 37 && y >= 19 && y < 29 ? 200_000 : 0.5)));
        DoubleSummaryStatistics whole = green(read(studio.master("lamp")).get(0));

        DoubleSummaryStatistics scaled = green(
                read(studio.master("lamp").size(new Master.Size(width, height))).get(0));

        assertThat(scaled.getMin()).isCloseTo(whole.getMin(), withinPercentage(0.1));
        assertThat(scaled.getMax()).isCloseTo(whole.getMax(), withinPercentage(0.1));
        assertThat(scaled.getAverage()).isCloseTo(whole.getAverage(), withinPercentage(2));
    }

    @Test
    void aCropIsExactAndASizeKeepsTheShape() throws IOException {
        studio.waves("w", 1);
        LinearFrame whole = read(studio.master("w")).get(0);
        Master cropped = studio.master("w").crop(new Master.Region(45, 20, 3, 7));

        LinearFrame part = read(cropped).get(0);
        LinearFrame small = read(cropped.size(new Master.Size(-2, 10))).get(0);
        studio.write(EncodeJob.of(studio.master("w").size(new Master.Size(32, 48))), "thin.mp4");

        assertThat(Arrays.copyOfRange(part.red(), 45, 90))
                .isEqualTo(Arrays.copyOfRange(whole.red(), 8 * 64 + 3, 8 * 64 + 48));
        assertThat(List.of(small.width(), small.height())).containsExactly(22, 10);
        assertThat(studio.probe("-show_entries stream=sample_aspect_ratio @thin.mp4"))
                .containsExactly("sample_aspect_ratio=2:1");
        studio.refuses(
                InvalidMediaException.class,
                () -> read(studio.master("w").crop(new Master.Region(64, 48, 1, 0))),
                "64:48:1:0",
                "64x48");
    }

    @Test
    void aTurnedGradeIsCroppedAndScaledWithItsMaster() throws IOException {
        studio.waves("w", 3);
        studio.write(studio.job("w").settings(Studio.settings().crf(2).build()), "whole.mp4");
        studio.ffmpeg("-i @whole.mp4 -vf transpose=clock -crf 2 @stored.mp4");
        studio.ffmpeg("-i @stored.mp4 -c copy -metadata:s:v rotate=90 @grade.mp4");
        Master part = studio.master("w").crop(new Master.Region(40, 32, 20, 4)).size(new Master.Size(20, 16));

        studio.write(
                EncodeJob.of(part).settings(Studio.settings().crf(2).build()).sdr(studio.path("grade.mp4")),
                "part.mp4");

        byte[] ours = studio.ffmpeg("-i @part.mp4 -pix_fmt gray -f rawvideo -");
        byte[] theirs =
                studio.ffmpeg("-i @grade.mp4 -vf crop=40:32:20:4,scale=20:16:flags=area -pix_fmt gray -f rawvideo -");
        assertThat(ours).hasSameSizeAs(theirs);
        assertThat(IntStream.range(0, ours.length)
                        .map(i -> Math.abs((ours[i] & 0xFF) - (theirs[i] & 0xFF)))
                        .average()
                        .orElseThrow())
                .isLessThan(3);
    }

    /** Each frame's luma code is 64 plus ten times its number. Frames from the fifth come at half the rate. */
    @ParameterizedTest
    @CsvSource({"mkv,0.25,0.8,2,5", "mp4,0.6,0.61,5,5", "mp4,0,9,0,9", "mov,01:00:00:03,01:00:00:06,3,5"})
    void timesNameTheFramesThatAreOnShow(String container, String start, String end, int first, int last)
            throws IOException {
        String timing = container.equals("mov") ? "null -timecode 01:00:00:00" : "setpts=max(N\\,2*N-4) -vsync vfr";
        studio.ffmpeg("-f lavfi -i color=s=32x32:r=10:d=1,format=yuv420p10le,geq=64+10*N:512:512 -vf " + timing
                + " -c:v libx264 -qp 0" + Folder.PQ_TAGS + "@m." + container);
        List<Double> all = read(studio.master("m." + container)).stream()
                .map(frame -> green(frame).getMax())
                .toList();

        List<LinearFrame> chosen =
                read(studio.master("m." + container).start(start).end(end));

        assertThat(chosen).extracting(frame -> green(frame).getMax()).isEqualTo(all.subList(first, last + 1));
    }

    @Test
    void soundAndSubtitlesAreCutWithThePicture() throws IOException {
        Files.writeString(
                studio.path("s.srt"),
                "1\n00:00:00,100 --> 00:00:00,400\nearly\n\n2\n00:00:01,250 --> "
                        + "00:00:01,500\nkept\n\n3\n00:00:02,500 --> 00:00:02,900\nlate\n");
        studio.ffmpeg("-f lavfi -i testsrc2=s=64x48:r=12:d=3 -f lavfi -i sine=d=3 -i @s.srt -c:v ffv1 -pix_fmt "
                + "yuv420p10le -c:a flac"
                + Folder.PQ_TAGS + "@m.mkv");

        studio.write(EncodeJob.of(studio.master("m.mkv").start("1").end("2")), "cut.mp4");

        assertThat(studio.times("cut.mp4")).hasSize(12);
        assertThat(studio.ffmpeg("-i @cut.mp4 -map a -ar 1000 -f u8 -").length).isBetween(990, 1110);
        assertThat(new String(studio.ffmpeg("-i @cut.mp4 -map s -f srt -"), StandardCharsets.UTF_8))
                .contains("00:00:00,250 --> 00:00:00,500", "kept")
                .doesNotContain("early", "late");
    }

    @Test
    void bareSamplesAreReadAsTheirY4m() throws IOException {
        studio.ffmpeg("-f lavfi -i testsrc2=s=64x48:r=25:d=0.12 -pix_fmt yuv422p12le -strict -1 @m.y4m -pix_fmt "
                + "yuv422p12le @m.yuv");
        Master raw = studio.master("m.yuv").transfer(TransferFunction.PQ);

        List<LinearFrame> frames = read(raw.raw("64x48:yuv422p12le").frames(2, 2));

        assertThat(frames.get(0).blue())
                .isEqualTo(read(studio.master("m.y4m").transfer(TransferFunction.PQ))
                        .get(2)
                        .blue());
        studio.refuses(InvalidMediaException.class, () -> read(raw), "m.yuv", "--raw");
        studio.refuses(InvalidMediaException.class, () -> read(raw.raw("64x50")), "m.yuv", "not 64x50");
    }

    @ParameterizedTest
    @CsvSource({"PRORES,HQ", "PRORES4444,4444"})
    void proResHasThePictureItsTagsAndTheSound(Output.Format format, String profile) throws IOException {
        studio.waves("w", 3);
        studio.ffmpeg("-f lavfi -i sine=d=0.125 @s.flac");
        studio.write(studio.job("w").audio(studio.path("s.flac")), "w.mp4");

        DecodeJob.of(studio.path("w.mp4"))
                .writeTo(Output.to(studio.path("w.mov")).format(format), new Listener());

        assertThat(studio.probe(
                        "-show_entries stream=codec_name,profile,color_transfer,color_primaries,color_space @w.mov"))
                .contains(
                        "codec_name=prores",
                        "profile=" + profile,
                        "color_transfer=smpte2084",
                        "color_primaries=bt2020",
                        "color_space=bt2020nc",
                        "codec_name=aac");
        assertThat(studio.psnr("w.mp4", "w.mov")).isGreaterThan(48);
    }

    @Test
    void dpxImagesCanKeepTheMastersNumbers() throws IOException {
        studio.stills("w", 6, frame -> Pictures.waves(33, 16, frame));
        for (int i = 0; i < 6; i++) {
            Files.move(studio.path("w/000" + i + ".exr"), studio.path("w/" + (1001 + i) + ".exr"));
        }
        studio.write(EncodeJob.of(studio.master("w").frames(2, 5)), "w.mp4");
        Files.createDirectory(studio.path("d"));
        Master later = studio.master("w.mp4").frames(1, 3);

        DecodeJob.of(later).writeTo(Output.to(studio.path("d/####.dpx")).masterNumbers(true), Progress.NONE);

        assertThat(studio.path("d").toFile().list()).containsExactlyInAnyOrder("1004.dpx", "1005.dpx", "1006.dpx");
        studio.ffmpeg("-i @d/1004.dpx @theirs.png");
        LinearFrame theirs = read(studio.master("theirs.png")
                        .transfer(TransferFunction.PQ)
                        .primaries(Primaries.BT2020))
                .get(0);
        assertThat(theirs.red()).isEqualTo(read(studio.master("d")).get(0).red());
        assertThat(Pictures.psnr(read(later), read(studio.master("d")))).isGreaterThan(70);
    }
}
