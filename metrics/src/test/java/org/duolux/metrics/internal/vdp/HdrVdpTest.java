package org.duolux.metrics.internal.vdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.Pictures;
import org.duolux.metrics.internal.plane.Plane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HdrVdpTest {
    /** The largest probability that HDR-VDP 1.7.1 gives for a grating of 4 cycles per degree. */
    @ParameterizedTest
    @CsvSource({
        "100, 0.003, 0.008", "100, 0.006, 0.084", "100, 0.012, 0.630", "100, 0.02, 0.997",
        "1, 0.012, 0.049", "1, 0.03, 0.707", "0.01, 0.1, 0.045", "0.01, 0.3, 0.887"
    })
    void seesAGratingAsTheAuthorsProgramDoes(double nits, double contrast, float expected) {
        Plane flat = Pictures.plane(120, 120, (x, y) -> nits);
        Plane grating = Pictures.plane(120, 120, (x, y) -> nits * (1 + contrast * Math.cos(2 * Math.PI * 4 * x / 30)));
        ProbabilityMap map = predict(flat, grating, new ViewingConditions(30, 0.5));
        assertThat(map.probabilities().max()).isCloseTo(expected, withinPercentage(10));
    }

    @Test
    void isBlindToAUniformGain() {
        ProbabilityMap map = predict(Pictures.plane(40, 30, (x, y) -> 100), Pictures.plane(40, 30, (x, y) -> 200));
        assertThat(map.probabilities().max()).isLessThan(1e-6f);
    }

    @Test
    void seesLessNoiseFromFurtherAway() {
        Plane scene = Pictures.scene(96, 64);
        Plane noisy = Pictures.noisy(scene, 0.05, 1);
        double near = predict(scene, noisy).percentAtLeast(0.75);
        double far = predict(scene, noisy, new ViewingConditions(240, 4)).percentAtLeast(0.75);
        assertThat(far).isLessThan(near / 2);
    }

    /** Transposing swaps the two FFT methods and the two Nyquist lines, and must change nothing. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 8", "3, 2", "67, 40", "64, 50"})
    void takesAnySizeEitherWayRound(int width, int height) {
        Plane scene = Pictures.scene(width, height);
        Plane noisy = Pictures.noisy(scene, 0.04, 2);
        Plane upright = predict(scene, noisy).probabilities();
        Plane turned = predict(transposed(scene), transposed(noisy)).probabilities();
        assertThat(upright.meanSquaredDifference(transposed(turned))).isLessThan(1e-7);
    }

    @Test
    void givesTheSameBitsOnAnyNumberOfThreadsAndWhenUsedAgain() {
        Plane scene = Pictures.scene(270, 260);
        Plane noisy = Pictures.noisy(scene, 0.03, 3);
        try (var workers = new Workers(3)) {
            var vdp = new HdrVdp(270, 260, ViewingConditions.DEFAULT, workers);
            vdp.predict(noisy, scene);
            assertThat(vdp.predict(scene, noisy).probabilities().samples())
                    .isEqualTo(predict(scene, noisy).probabilities().samples());
        }
    }

    @Test
    void seesALightInABlackPicture() {
        Plane light = Pictures.plane(32, 32, (x, y) -> x == 9 && y == 9 ? 1000 : 0.001);
        assertThat(predict(new Plane(32, 32), light).probabilities().samples()[9 * 32 + 9])
                .isEqualTo(1);
    }

    @Test
    void theMapIsGreyWhereNothingIsSeenAndRedWhereADifferenceIs() {
        BufferedImage image = MapPainter.paint(new ProbabilityMap(Pictures.row(0, 0, 0.95f), Pictures.row(1, 90, 90)));
        assertThat(image.getRGB(0, 0, 3, 1, null, 0, 3)).containsExactly(0xff666666, 0xffffffff, 0xfff01818);
    }

    private static Plane transposed(Plane plane) {
        return Pictures.plane(plane.height(), plane.width(), (x, y) -> plane.samples()[(int) (x * plane.width() + y)]);
    }

    private static ProbabilityMap predict(Plane reference, Plane test) {
        return predict(reference, test, ViewingConditions.DEFAULT);
    }

    private static ProbabilityMap predict(Plane reference, Plane test, ViewingConditions viewing) {
        return new HdrVdp(reference.width(), reference.height(), viewing, Workers.NONE).predict(reference, test);
    }
}
