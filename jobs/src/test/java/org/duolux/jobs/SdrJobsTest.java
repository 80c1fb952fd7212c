package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.media.Master;
import org.duolux.media.Output;
import org.duolux.media.Progress;
import org.duolux.metrics.CompareJob;
import org.duolux.metrics.Scores;
import org.duolux.testing.Pictures;
import org.duolux.tone.ToneMapping;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jobs that make SDR from HDR, and HDR from SDR. */
class SdrJobsTest {
    @TempDir
    static Path folder;

    private static Studio studio;

    @BeforeAll
    static void makeMaster() throws IOException {
        studio = new Studio(folder);
        studio.waves("stills", 6);
        studio.write(studio.job("stills"), "both.mp4");
        studio.strip("both.mp4", "plain.mp4");
    }

    @Test
    void strippingLeavesThePicturesAndNoHdrData() throws IOException {
        assertThat(studio.sdrLuma("plain.mp4")).isNotEmpty().isEqualTo(studio.sdrLuma("both.mp4"));
        assertThat(Files.size(studio.path("plain.mp4"))).isLessThan(Files.size(studio.path("both.mp4")));
        studio.refuses(InvalidMediaException.class, () -> studio.decode("plain.mp4", "x.y4m"), "plain video");
    }

    /** The default mapper holds frames back, and an operator does not. */
    @Test
    void effectsReachEveryFrameOfAMovie() throws IOException {
        for (String tone : List.of("default", "mantiuk08")) {
            ToneMapJob job = ToneMapJob.of(Master.of(studio.path("stills"))).toneMapping(ToneMapping.of(tone));
            job.writeTo(studio.path(tone + ".mp4"), Progress.NONE);
            job.effects("night").writeTo(studio.path(tone + "-night.mp4"), Progress.NONE);
            job.effects("glare,night,acuity,blur,grey").writeTo(studio.path(tone + "-all.mp4"), Progress.NONE);
            assertThat(psnr(tone + ".mp4", tone + "-night.mp4")).as("daylight").isGreaterThan(38);
            assertThat(psnr(tone + ".mp4", tone + "-all.mp4")).isBetween(10.0, 35.0);
        }
    }

    @Test
    void aDisplaysCodesAreTheSameInPngAndInVideo() throws IOException {
        ToneMapJob job = ToneMapJob.of(Master.of(studio.path("stills"))).toneMapping(ToneMapping.of("mantiuk08"));
        job.writeTo(studio.path("codes#.png"), Progress.NONE);
        job.crf(1).writeTo(studio.path("codes.mp4"), Progress.NONE);
        assertThat(psnr("codes#.png", "codes.mp4")).isGreaterThan(45);
    }

    private static double psnr(String reference, String test) throws IOException {
        Scores scores = CompareJob.of(studio.path(reference), studio.path(test))
                .metrics("psnr")
                .run();
        return Objects.requireNonNull(scores.pooled().get("psnr"));
    }

    @Test
    void strippingReplacesAFileOnlyWhenToldTo() throws IOException {
        Path earlier = Files.writeString(studio.path("earlier.mp4"), "mine");
        StripJob job = StripJob.of(studio.path("both.mp4"));
        StripJob replacing = job.overwrite(true);
        studio.refuses(FileAlreadyExistsException.class, () -> job.writeTo(earlier, Progress.NONE), "earlier");
        studio.refuses(
                CancellationException.class, () -> replacing.writeTo(earlier, new Listener("strip 3/6")), "cancelled");
        assertThat(earlier).hasContent("mine");
        replacing.writeTo(earlier, Progress.NONE);
        assertThat(earlier).hasSameBinaryContentAs(studio.path("plain.mp4"));
    }

    /** The LUT maps everything to black, which is code 16. */
    @Test
    void toneMappingUsesTheOperatorAndTheRange() throws IOException {
        Path black = Files.writeString(studio.path("black.cube"), "LUT_1D_SIZE 2\n0 0 0\n0 0 0\n");
        ToneMapJob job = ToneMapJob.of(studio.master("stills").frames(1, 2)).threads(1);
        job.toneMapping(ToneMapping.of(black.toString())).crf(1).writeTo(studio.path("black.mp4"), Progress.NONE);
        assertThat(studio.sdrLuma("black.mp4"))
                .hasSize(2 * Studio.WIDTH * Studio.HEIGHT)
                .containsOnly(16);
        job.writeTo(Files.createDirectory(studio.path("png")).resolve("%d.png"), Progress.NONE);
        assertThat(studio.path("png").toFile().list()).containsExactlyInAnyOrder("0.png", "1.png");
    }

    @Test
    void toneMappingObeysItsRateFactorAndRefusesWhatItCannotWrite() throws IOException {
        ToneMapJob job = ToneMapJob.of(studio.master("stills"));
        Path file = studio.path("mapped.mp4");
        job.crf(5).writeTo(file, Progress.NONE);
        long fine = Files.size(file);
        studio.refuses(FileAlreadyExistsException.class, () -> job.writeTo(file, Progress.NONE), "mapped");
        job.crf(35).overwrite(true).writeTo(file, Progress.NONE);
        assertThat(Files.size(file)).isLessThan(fine / 2);
        studio.refuses(IllegalArgumentException.class, () -> job.writeTo(studio.path("x.txt"), Progress.NONE), "x.txt");
        studio.refuses(
                IllegalArgumentException.class,
                () -> job.crf(5).writeTo(studio.path("%d.png"), Progress.NONE),
                "--crf");
    }

    /** This method stretches the frame's range over the display's, so the brightest pixel is at the peak. */
    @Test
    void expansionReachesThePeakAroundACopiedBase() throws IOException {
        ExpandJob job = ExpandJob.of(studio.master("plain.mp4"))
                .method("akyuz07")
                .peak(600)
                .threads(1);
        job.encodeTo(studio.path("expanded.mp4"), Studio.settings().maxError(1).build(), true, Progress.NONE);
        assertThat(studio.sdrLuma("expanded.mp4")).isEqualTo(studio.sdrLuma("plain.mp4"));
        try (var in = HdrReader.open(studio.path("expanded.mp4"));
                HdrFrame frame = Objects.requireNonNull(in.read())) {
            LinearFrame light = LinearFrame.copyOf(frame.linear(Primaries.BT2020));
            assertThat(IntStream.range(0, Studio.WIDTH * Studio.HEIGHT)
                            .mapToDouble(i -> Pictures.nits(light, i % Studio.WIDTH, i / Studio.WIDTH))
                            .max())
                    .hasValueCloseTo(600.0, withinPercentage(3));
        }
        job.writeTo(Output.to(Files.createDirectory(studio.path("exr")).resolve("#.exr")), Progress.NONE);
        assertThat(studio.psnr("exr", "expanded.mp4")).isGreaterThan(50);
    }

    @Test
    void expansionRefusesBadChoices() throws IOException {
        ExpandJob job = ExpandJob.of(studio.master("plain.mp4"));
        Output output = Output.to(studio.path("#.exr"));
        Class<IllegalArgumentException> usage = IllegalArgumentException.class;
        studio.refuses(usage, () -> job.peak(99), "from 100 to 10000");
        studio.refuses(usage, () -> job.method("nonsense").writeTo(output, Progress.NONE), "nonsense");
        studio.refuses(usage, () -> ExpandJob.of(studio.master("plain.mp4").nits(1)), "no unit");
    }
}
