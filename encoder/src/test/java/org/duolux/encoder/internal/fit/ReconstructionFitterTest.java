package org.duolux.encoder.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.junit.jupiter.api.Test;

class ReconstructionFitterTest {
    /**
     * The example of Mantiuk 2006, §5.6.3. Errors are weighted by their visibility, which moves the dark mean by 0.1.
     */
    @Test
    void aBinsValueIsTheMeanOfItsPixels() {
        short[] bins = {160, 160, 160, 3200, 3200};
        short[] luma = {100, 102, 107, 1600, 2000};
        var start = new ReconstructionFunction(Curve.sampling(Curve.MIN_SPACING_BITS, bin -> 0));
        ReconstructionFunction fitted = new ReconstructionFitter(Visibility.of(JndLuma.CSF))
                .fit(bins, luma, start)
                .function();
        assertThat(fitted.at(160)).isEqualTo(103);
        assertThat(fitted.at(3200)).isEqualTo(1800);
        assertThat(fitted.at(1680)).as("an empty bin is interpolated").isCloseTo(951, within(1));
    }
}
