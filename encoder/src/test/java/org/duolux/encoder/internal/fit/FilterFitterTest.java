package org.duolux.encoder.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.duolux.encoder.internal.pipeline.FilterTargets;
import org.duolux.format.internal.prediction.RestorationFilter;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.junit.jupiter.api.Test;

class FilterFitterTest {
    private static final Geometry GEOMETRY = new Geometry(128, 96, ChromaLayout.LEFT);

    /**
     * With a level of plus or minus 2 at random, the least-squares estimate of a flat picture is the mean of a sample
     * and its four neighbours. Each neighbour then weighs a fifth, which is 25.6 in 128.
     */
    @Test
    void averagesWhiteNoiseAway() {
        YuvPicture noisy = noise(GEOMETRY);
        RestorationFilter filter =
                new FilterFitter(0).fit(noisy, new FilterTargets(GEOMETRY, 0, (plane, at) -> 100 << 4), 1);
        assertThat(filter.threshold()).as("1.3 standard deviations").isEqualTo(3);
        for (int direction = 0; direction < RestorationFilter.DIRECTIONS; direction++) {
            assertThat(filter.responses(direction)[4] / 4.0).isCloseTo(25.6, within(1.0));
        }
    }

    /** The target lies an eighth of the way to each of the neighbours across, and ignores those above and below. */
    @Test
    void findsTheFilterThatMadeTheTarget() {
        YuvPicture noisy = noise(GEOMETRY);
        var targets = new FilterTargets(
                GEOMETRY,
                0,
                (plane, at) -> 12 * noisy.sample(plane, at)
                        + 2 * noisy.sample(plane, at - 1)
                        + 2 * noisy.sample(plane, at + 1));
        RestorationFilter filter = new FilterFitter(0).fit(noisy, targets, 1);
        assertThat(filter.responses(0)[4] / 4.0).isCloseTo(16, within(0.5));
        assertThat(filter.responses(1)[4] / 4.0).isCloseTo(0, within(0.5));
    }

    /** The filter saves four fifths of a variance of 4 at 12288 samples, and costs 25 bits: 1573 for each bit. */
    @Test
    void sendsAFilterOnlyWhenItPaysAndThenKeepsIt() {
        YuvPicture noisy = noise(GEOMETRY);
        var flat = new FilterTargets(GEOMETRY, 0, (plane, at) -> 100 << 4);
        assertThat(new FilterFitter(0).fit(noisy, flat, 1650)).isEqualTo(RestorationFilter.NONE);
        var fitter = new FilterFitter(0);
        RestorationFilter first = fitter.fit(noisy, flat, 1500);
        assertThat(first).isNotEqualTo(RestorationFilter.NONE);
        assertThat(fitter.fit(noisy, flat, 1500)).isSameAs(first);
    }

    @Test
    void leavesATinyPictureAlone() {
        var tiny = new Geometry(8, 8, ChromaLayout.LEFT);
        assertThat(new FilterFitter(0).fit(noise(tiny), new FilterTargets(tiny, 0, (plane, at) -> 100 << 4), 0))
                .isEqualTo(RestorationFilter.NONE);
    }

    private static YuvPicture noise(Geometry geometry) {
        var random = new Random(1);
        var picture = new YuvPicture(geometry, Byte.SIZE);
        for (int at = 0; at < geometry.samples(0); at++) {
            picture.setSample(0, at, random.nextBoolean() ? 98 : 102);
        }
        return picture;
    }
}
