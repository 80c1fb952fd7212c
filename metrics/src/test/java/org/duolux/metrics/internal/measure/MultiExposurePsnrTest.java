package org.duolux.metrics.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.Pictures;
import org.junit.jupiter.api.Test;

class MultiExposurePsnrTest {
    @Test
    void twoGreysAtThreeStops() {
        assertThat(MultiExposurePsnr.of(Pictures.flat(0.18), Pictures.flat(0.2), -1, 1, Workers.NONE)
                        .decibels())
                .isCloseTo(31.933, within(1e-3));
    }

    /** 100 cd/m² is at 10 % of full scale at stop -13.95, and at 90 % at stop -6.98. */
    @Test
    void choosesTheStopsAtWhichTheReferenceIsWellExposed() {
        var score = MultiExposurePsnr.of(Pictures.flat(100), Pictures.flat(110), Workers.NONE);
        assertThat(List.of(score.firstStop(), score.lastStop())).containsExactly(-13, -7);
    }

    @Test
    void scoresABlackReference() {
        assertThat(MultiExposurePsnr.of(Pictures.flat(0), Pictures.flat(5), Workers.NONE))
                .isEqualTo(new MultiExposurePsnr(0, 0, 0));
    }
}
