package org.duolux.metrics.internal.plane;

import static org.assertj.core.api.Assertions.assertThat;

import org.duolux.metrics.internal.Pictures;
import org.junit.jupiter.api.Test;

class ResamplingTest {
    @Test
    void halvingAveragesAndKeepsAnOddEdge() {
        assertThat(Resampling.halve(Pictures.row(1, 3, 8)).samples()).containsExactly(2, 8);
    }

    @Test
    void enlargingInterpolatesBetweenPixelCentres() {
        assertThat(Resampling.resize(Pictures.row(0, 4), 4, 1).samples()).containsExactly(0, 1, 3, 4);
    }

    @Test
    void shrinkingDoesNotAlias() {
        Plane stripes = Pictures.plane(90, 3, (x, y) -> x % 2);
        Plane small = Resampling.resize(stripes, 30, 1);
        assertThat(small.max() - small.min()).isLessThan(0.15f);
    }
}
