package org.duolux.metrics.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import org.duolux.format.Rational;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.Pictures;
import org.duolux.metrics.internal.plane.Plane;
import org.junit.jupiter.api.Test;

class HdrVqmTest {
    @Test
    void isZeroForIdenticalClipsAndRisesWithNoise() {
        assertThat(score(0)).isZero();
        assertThat(score(0.02)).isPositive().isLessThan(score(0.2));
    }

    private static double score(double noise) {
        Plane scene = Pictures.scene(160, 90);
        var vqm = new HdrVqm(Rational.ONE, Workers.NONE);
        vqm.add(scene, Pictures.noisy(scene, noise, 1));
        return vqm.score();
    }
}
