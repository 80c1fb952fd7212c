package org.duolux.metrics.internal.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Pu21;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.Pictures;
import org.duolux.metrics.internal.plane.Plane;
import org.duolux.metrics.internal.vdp.ViewingConditions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClipMeterTest {
    @Test
    void poolsPsnrByItsErrorAndNamesTheWorstFrame() {
        Summary summary = measure(Metric.PU_PSNR, 100, 101, 100, 100);
        assertThat(summary.score(Figure.PU_PSNR)).isCloseTo(51.952 + 10 * Math.log10(4), within(2e-3));
        assertThat(summary.worst().get(Figure.PU_PSNR).frame()).isEqualTo(1);
    }

    @Test
    void logPsnrOfAGainOfOnePercent() {
        assertThat(measure(Metric.LOG_PSNR, 101).score(Figure.LOG_PSNR)).isCloseTo(63.276, within(5e-3));
    }

    @ParameterizedTest
    @EnumSource(names = {"WPSNR", "PQ_PSNR", "DE100", "PSNR_L100"})
    void jvetsMetricsAverageDecibels(Metric metric) {
        Figure figure = metric.figures().get(0);
        assertThat(figure.key()).isEqualTo(metric.key().replace('-', '_'));
        double mean = (measure(metric, 101).score(figure) + measure(metric, 150).score(figure)) / 2;
        assertThat(measure(metric, 101, 150).score(figure)).isCloseTo(mean, within(1e-9));
    }

    @Test
    void framesInParallelScoreAsTheyDoAlone() {
        Set<Metric> metrics = Set.of(Metric.VDP, Metric.DRI, Metric.FLICKER);
        Plane scene = Pictures.scene(48, 32);
        try (var workers = new Workers(3)) {
            var alone = new ClipMeter(metrics, ViewingConditions.DEFAULT, Rational.ONE, Workers.NONE);
            var together = new ClipMeter(metrics, ViewingConditions.DEFAULT, Rational.ONE, workers);
            for (double noise : new double[] {0.01, 0.3, 0.02, 0.1, 0.05}) {
                alone.add(Pictures.grey(scene), Pictures.grey(Pictures.noisy(scene, noise, 1)));
                together.add(Pictures.grey(scene), Pictures.grey(Pictures.noisy(scene, noise, 1)));
            }
            assertThat(together.frames()).hasSize(5).isEqualTo(alone.frames());
            assertThat(together.summary()).isEqualTo(alone.summary());
        }
    }

    @Test
    void memoryBoundsTheFramesInParallel() {
        long uhd = 3840 * 2160;
        assertThat(VisualModels.framesAtOnce(Metric.USUAL, uhd, 64, 1L << 30)).isEqualTo(1);
        assertThat(VisualModels.framesAtOnce(Metric.USUAL, uhd, 64, 8L << 30)).isEqualTo(2);
        assertThat(VisualModels.framesAtOnce(Metric.USUAL, uhd / 4, 3, 8L << 30))
                .isEqualTo(3);
    }

    @Test
    void flickerIsAnErrorThatChanges() {
        assertThat(measure(Metric.FLICKER, 120, 120, 120).score(Figure.FLICKER)).isZero();
        assertThat(measure(Metric.FLICKER, 100, 101, 100).score(Figure.FLICKER))
                .isCloseTo(Pu21.encode(101) - Pu21.encode(100), within(1e-3));
        assertThat(measure(Metric.FLICKER, 120).pooled()).isEmpty();
    }

    @Test
    void keepsTheMapOfTheWorstFrame() {
        Plane scene = Pictures.scene(48, 32);
        ClipMeter meter = meter(Metric.VDP);
        for (double noise : new double[] {0.01, 0.2, 0.02}) {
            meter.add(Pictures.grey(scene), Pictures.grey(Pictures.noisy(scene, noise, 1)));
        }
        assertThat(meter.summary().worst().get(Figure.VDP_P75))
                .isEqualTo(new Summary.Worst(1, meter.worstMap().orElseThrow().percentAtLeast(0.75)));
    }

    @ParameterizedTest
    @EnumSource
    void everyFigureOfABlackClipIsFinite(Metric metric) {
        ClipMeter meter = meter(metric);
        meter.add(Pictures.flat(0), Pictures.flat(0));
        meter.add(Pictures.flat(0), Pictures.flat(Double.POSITIVE_INFINITY));
        assertThat(meter.summary().pooled().keySet()).containsExactlyElementsOf(metric.figures());
        assertThat(meter.summary().pooled().values()).allMatch(Double::isFinite);
    }

    private static Summary measure(Metric metric, double... testNits) {
        ClipMeter meter = meter(metric);
        for (double nits : testNits) {
            meter.add(Pictures.flat(100), Pictures.flat(nits));
        }
        return meter.summary();
    }

    private static ClipMeter meter(Metric metric) {
        return new ClipMeter(Set.of(metric), ViewingConditions.DEFAULT, new Rational(25, 1), Workers.NONE);
    }
}
