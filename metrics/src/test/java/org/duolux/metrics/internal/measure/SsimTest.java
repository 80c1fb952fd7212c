package org.duolux.metrics.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.Pictures;
import org.duolux.metrics.internal.plane.Plane;
import org.junit.jupiter.api.Test;

class SsimTest {
    @Test
    void flatPlanesDifferOnlyInTheLuminanceTerm() {
        double c1 = 2.56 * 2.56;
        assertThat(Ssim.PU21.of(Pictures.plane(20, 5, (x, y) -> 10), Pictures.plane(20, 5, (x, y) -> 20), Workers.NONE))
                .isCloseTo((400 + c1) / (500 + c1), within(1e-12));
    }

    /** The expected value is from scipy.ndimage.gaussian_filter and the textbook formula. */
    @Test
    void agreesWithAnIndependentComputation() {
        Plane a = Pictures.plane(40, 90, (x, y) -> 200 + 30 * Math.sin(x / 2) * Math.cos(y / 3));
        Plane b = Pictures.plane(40, 90, (x, y) -> 190 + 20 * Math.sin(x / 2 + y / 50) * Math.cos(y / 3));
        assertThat(Ssim.PU21.of(a, b, Workers.NONE)).isCloseTo(0.6341538, within(1e-6));
    }
}
