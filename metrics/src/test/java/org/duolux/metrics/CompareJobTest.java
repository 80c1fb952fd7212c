package org.duolux.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Pu21;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.Progress;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.image.ImageSequenceSink;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareJobTest {
    @TempDir
    Path folder;

    /** One of two frames is exact, which halves the mean squared error. */
    @Test
    void scoresEachFrameAndPoolsTheirErrors() throws IOException {
        Scores scores = CompareJob.of(greys("a", 100, 100), greys("b", 100, 200))
                .metrics("pu-psnr")
                .threads(1)
                .run();
        double psnr = 20 * Math.log10(256 / (Pu21.encode(200) - Pu21.encode(100)));
        assertThat(scores.frames()).hasSize(2);
        assertThat(scores.frames().get(0)).containsExactly(Map.entry("pu_psnr", 160.0));
        assertThat(scores.frames().get(1).get("pu_psnr")).isCloseTo(psnr, within(0.01));
        assertThat(scores.pooled().get("pu_psnr")).isCloseTo(psnr + 10 * Math.log10(2), within(0.01));
    }

    @Test
    void eachSideHasItsOwnRangeAndUnit() throws IOException {
        CompareJob job = CompareJob.of(
                Master.of(greys("a", 7, 100)).frames(1, 1),
                Master.of(greys("b", 50)).nits(200));
        assertThat(job.metrics("snr").run().pooled()).containsOnlyKeys("snr");
        assertThat(job.run().pooled())
                .containsEntry("pu_psnr", 160.0)
                .containsOnlyKeys("vdp_p75", "vdp_p95", "pu_psnr", "pu_ssim", "delta_e_itp");
    }

    @Test
    void fineDetailIsLessVisibleFromFurtherAway() throws IOException {
        Path stripes = stills(
                "b", List.of(Pictures.of(32, 32, Primaries.BT2020, (x, y) -> Pictures.grey(x % 4 < 2 ? 95 : 105))));
        CompareJob job = CompareJob.of(greys("a", 100), stripes).metrics("vdp");
        assertThat(job.run().pooled().get("vdp_p75")).isGreaterThan(90);
        assertThat(job.viewing(240, 4).run().pooled().get("vdp_p75")).isZero();
    }

    @Test
    void refusesClipsThatDifferInLengthAndCanBeCancelled() throws IOException {
        Path two = greys("a", 1, 2);
        CompareJob uneven = CompareJob.of(two, greys("b", 1));
        assertThatThrownBy(uneven::run).isInstanceOf(InvalidMediaException.class);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> uneven.metrics("nonsense"))
                .withMessageContaining("nonsense");
        assertThatThrownBy(() -> CompareJob.of(two, two).run(new Progress() {
                    private long done;

                    @Override
                    public void update(String task, long frames, OptionalLong total) {
                        done = frames;
                    }

                    @Override
                    public boolean isCancelled() {
                        return done == 1;
                    }
                }))
                .isInstanceOf(CancellationException.class);
    }

    private Path greys(String name, double... nits) throws IOException {
        return stills(
                name,
                Arrays.stream(nits)
                        .mapToObj(level -> Pictures.flat(32, 32, level))
                        .toList());
    }

    private Path stills(String name, List<LinearFrame> frames) throws IOException {
        Path pattern = folder.resolve(name + "#.exr");
        try (PictureSink sink = ImageSequenceSink.create(
                pattern.toString(), new OutputOptions(100, null, Rational.ONE, false, Workers.NONE))) {
            for (LinearFrame frame : frames) {
                sink.write(frame);
            }
            sink.finish();
        }
        return pattern;
    }
}
