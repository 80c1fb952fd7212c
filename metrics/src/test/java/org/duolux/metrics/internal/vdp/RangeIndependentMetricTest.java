package org.duolux.metrics.internal.vdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.Pictures;
import org.duolux.metrics.internal.plane.Plane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeIndependentMetricTest {
    private static final int SIDE = 64;
    private static final Plane FLAT = Pictures.plane(SIDE, SIDE, (x, y) -> 50);
    private static final Plane TEXTURE = Pictures.noisy(FLAT, 0.4, 1);

    @ParameterizedTest
    @CsvSource({"3, 0, 0.998064, 0, 0", "0, 3, 0, 0.998064, 0", "3, -3, 0, 0, 0.996132", "1, 1, 0, 0, 0"})
    void oneChannel(float reference, float test, float loss, float amplification, float reversal) {
        assertThat(RangeIndependentMetric.vanishing(reference, test)).isCloseTo(loss, within(1e-5f));
        assertThat(RangeIndependentMetric.vanishing(test, reference)).isCloseTo(amplification, within(1e-5f));
        assertThat(RangeIndependentMetric.reversal(reference, test)).isCloseTo(reversal, within(1e-5f));
    }

    @Test
    void aContrastAtTheThresholdWouldBeLostInIdenticalPictures() {
        assertThat(RangeIndependentMetric.visible(1) * RangeIndependentMetric.invisible(1))
                .isCloseTo(0.075989, within(1e-6));
        assertThat(predict(TEXTURE, TEXTURE).loss().max()).isZero();
    }

    @Test
    void aChangeOfRangeAloneIsNoDistortion() {
        Plane bright = Pictures.plane(SIDE, SIDE, (x, y) -> 100 * at(x, y));
        Plane brighter = Pictures.plane(SIDE, SIDE, (x, y) -> 10_000 * at(x, y));
        assertThat(predict(bright, brighter).percentDistorted()).isZero();
    }

    @Test
    void tellsTheThreeKindsApart() {
        DistortionMap lost = predict(TEXTURE, FLAT);
        assertThat(DistortionMap.percentLikely(lost.loss())).isGreaterThan(20).isEqualTo(lost.percentDistorted());
        DistortionMap gained = predict(FLAT, TEXTURE);
        assertThat(DistortionMap.percentLikely(gained.amplification())).isCloseTo(lost.percentDistorted(), within(0.1));
        DistortionMap negative = predict(TEXTURE, Pictures.plane(SIDE, SIDE, (x, y) -> 2500 / at(x, y)));
        assertThat(DistortionMap.percentLikely(negative.reversal())).isGreaterThan(20);
        assertThat(DistortionMap.percentLikely(negative.loss())).isLessThan(1);
    }

    @Test
    void theMapShowsTheLikeliestKind() {
        var map = new DistortionMap(
                Pictures.row(0, 1, 0.5f, 0),
                Pictures.row(0, 0, 1, 0),
                Pictures.row(0, 0, 0, 1),
                Pictures.row(1, 9, 9, 9));
        assertThat(MapPainter.paint(map).getRGB(0, 0, 4, 1, null, 0, 4))
                .containsExactly(0xff666666, 0xff00ff00, 0xff0000ff, 0xffff0000);
    }

    private static double at(double x, double y) {
        return TEXTURE.samples()[(int) (y * SIDE + x)];
    }

    private static DistortionMap predict(Plane reference, Plane test) {
        return new RangeIndependentMetric(SIDE, SIDE, ViewingConditions.DEFAULT, Workers.NONE).predict(reference, test);
    }
}
