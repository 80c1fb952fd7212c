package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.media.Progress;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.input.DemoScene;
import org.duolux.metrics.CompareJob;
import org.duolux.testing.Pictures;
import org.duolux.tone.ToneMapping;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Fails when a file needs 2 % more bytes than it did for the same quality. Each scene is encoded at two rate factors on
 * one thread, which makes the result repeatable, and its size is interpolated at a fixed score between the two.
 */
class CompressionTest {
    private static final int WIDTH = 192;
    private static final int HEIGHT = 112;
    private static final int FRAMES = 16;
    private static final double TOLERANCE_PERCENT = 2;

    @TempDir
    static Path folder;

    private static Studio studio;

    private record Point(double bytes, double psnr, double deltaE) {}

    /** The logarithm of the size is taken as straight in decibels, and in the logarithm of ΔE. */
    private record Line(Point fine, Point coarse) {
        double bytesForPsnr(double psnr) {
            return bytesAt((psnr - coarse.psnr) / (fine.psnr - coarse.psnr));
        }

        double bytesForDeltaE(double deltaE) {
            return bytesAt(Math.log(deltaE / coarse.deltaE) / Math.log(fine.deltaE / coarse.deltaE));
        }

        /** The figures of a row, halfway along. */
        String middle() {
            double psnr = Math.rint(5 * (fine.psnr + coarse.psnr)) / 10;
            double deltaE = Math.rint(5 * (fine.deltaE + coarse.deltaE)) / 10;
            return psnr + ", " + Math.round(bytesForPsnr(psnr)) + ", " + deltaE + ", "
                    + Math.round(bytesForDeltaE(deltaE));
        }

        private double bytesAt(double share) {
            assertThat(fine.psnr).isGreaterThan(coarse.psnr);
            assertThat(fine.deltaE).isLessThan(coarse.deltaE);
            return coarse.bytes * Math.pow(fine.bytes / coarse.bytes, share);
        }
    }

    @BeforeAll
    static void makeMaster() throws IOException {
        studio = new Studio(folder);
        var random = new Random(1);
        List<LinearFrame> frames = new ArrayList<>();
        try (var scene = new DemoScene(WIDTH, HEIGHT, FRAMES / 2)) {
            for (MasterFrame frame = scene.read(); frame != null; frame = scene.read()) {
                frames.add(LinearFrame.copyOf(frame.picture()));
            }
        }
        IntStream.range(0, FRAMES / 2).forEach(frame -> frames.add(Pictures.waves(WIDTH, HEIGHT, frame)));
        for (LinearFrame frame : frames) {
            for (int i = 0; i < WIDTH * HEIGHT; i++) {
                frame.green()[i] *= (float) (1 + 0.01 * random.nextGaussian());
            }
        }
        studio.stills("master", FRAMES, frames::get);
        ToneMapJob.of(studio.master("master"))
                .toneMapping(ToneMapping.of("reinhard02"))
                .crf(4)
                .threads(1)
                .writeTo(studio.path("grade.mp4"), Progress.NONE);
    }

    /** A row is a mode, a PU21-PSNR and the bytes that reach it, and a ΔE ITP and the bytes that reach that. */
    @ParameterizedTest
    @CsvSource({"default, 41.5, 8903, 3.8, 8296", "grade, 38.5, 11669, 3.8, 11102", "one-layer, 41.9, 5825, 3.3, 5549"})
    void needsNoMoreBytesThanRecorded(String mode, double psnr, int luminanceBytes, double deltaE, int colourBytes)
            throws IOException {
        var line = new Line(encode(mode, 14), encode(mode, 24));
        double ratio = Math.max(line.bytesForPsnr(psnr) / luminanceBytes, line.bytesForDeltaE(deltaE) / colourBytes);
        assertThat(100 * (ratio - 1))
                .as("the growth in percent; if it is meant, record the row \"%s, %s\"", mode, line.middle())
                .isLessThan(TOLERANCE_PERCENT);
    }

    private static Point encode(String mode, double crf) throws IOException {
        EncoderSettings.Builder settings =
                Studio.settings().crf(crf).tunePsnr(true).threads(1);
        EncodeJob job = studio.job("master")
                .settings(settings.layers(mode.equals("one-layer") ? 1 : 2).build());
        studio.write(mode.equals("grade") ? job.sdr(studio.path("grade.mp4")) : job, "out.mp4");
        Path file = studio.path("out.mp4");
        Map<String, Double> scores = CompareJob.of(studio.path("master"), file)
                .metrics("pu-psnr", "delta-e")
                .run()
                .pooled();
        StreamSurvey survey = StreamSurvey.of(file, Limits.DEFAULT, unit -> {});
        return new Point(
                (double) (survey.baseBytes() + survey.enhancementBytes()),
                Objects.requireNonNull(scores.get("pu_psnr")),
                Objects.requireNonNull(scores.get("delta_e_itp")));
    }
}
