package org.duolux.encoder.internal.residual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.duolux.encoder.internal.base.BlockGrid;
import org.duolux.encoder.internal.rate.Quality;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Losses are given in multiples of the distortion that the residual's quality accepts. */
class RegionChooserTest {
    private static final Quality QUALITY = new Quality(18);

    private final RegionChooser chooser = new RegionChooser(new BlockGrid(64, 16));

    @Test
    void aBlockStartsAboveTheAcceptedDistortionAndStopsBelowAQuarterOfIt() {
        assertThat(choose(loss(50, 1.1, 0.9, 1.1))).containsExactly(true, true, false, true);
        assertThat(choose(loss(50, 0.3, 0.9, 0.2))).containsExactly(true, true, false, false);
    }

    @Test
    void theWorstPictureOfAGroupDecides() {
        assertThat(choose(loss(50, 0, 0, 0), loss(0, 0, 1.1, 0))).containsExactly(true, false, true, false);
    }

    /**
     * A picture costs 300.2 bits, at 2 ln 2 distortions each, and a quarter of the saving over 256 pixels counts. So
     * one block pays from a loss of 7.503; or from 7.533 where 1.4 bits more stand for the time of decoding.
     */
    @ParameterizedTest
    @CsvSource({"7.49, false, false", "7.52, false, true", "7.52, true, false", "7.55, true, true"})
    void aResidualMustPayForItsPicture(double loss, boolean invertible, boolean chosen) {
        assertThat(chooser.choose(List.of(loss(loss, 0, 0, 0)), QUALITY, invertible) != null)
                .isEqualTo(chosen);
    }

    @Test
    void aRunOutlastsSevenIdlePictures() {
        assertThat(choose(loss(50, 0, 0, 0))).isNotNull();
        for (int idle = 0; idle < 7; idle++) {
            assertThat(choose(loss(0, 0, 0, 0))).containsOnly(false);
        }
        assertThat(choose(loss(0, 0, 0, 0))).isNull();
    }

    private boolean @Nullable [] choose(float[]... losses) {
        return chooser.choose(List.of(losses), QUALITY, false);
    }

    private static float[] loss(double... multiples) {
        float[] blocks = new float[multiples.length];
        for (int block = 0; block < blocks.length; block++) {
            blocks[block] = (float) (multiples[block] * QUALITY.ofResidual().distortion());
        }
        return blocks;
    }
}
