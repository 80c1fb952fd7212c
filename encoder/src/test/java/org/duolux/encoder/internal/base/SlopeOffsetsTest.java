package org.duolux.encoder.internal.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlopeOffsetsTest {
    private static final Geometry TWO_BLOCKS = new Geometry(32, 16, ChromaLayout.LEFT);
    private static final Visibility VISIBILITY = Visibility.of(JndLuma.CSF);
    private static final int LUMA = 1000;

    /** A curve holds whole codes, and one code in the twenty that a gentle slope spans is worth this much QP. */
    private static final float ROUNDING = 0.4f;

    /** H.264's step doubles every 6 QP. The usual slope is 2 units a code with two layers, and 4 with one. */
    @ParameterizedTest
    @CsvSource({"2, 2, 0", "2, 4, -6", "2, 1.414, 3", "1, 4, 0", "1, 8, -6", "2, 16, -9", "2, 0.5, 5"})
    void twiceTheSlopeIsSixQpFinerWithinLimits(int layers, double unitsPerCode, float offset) {
        assertThat(new SlopeOffsets(TWO_BLOCKS, VISIBILITY, layers)
                        .of(blocks(LUMA, LUMA), bent(unitsPerCode, unitsPerCode), null))
                .containsExactly(new float[] {offset, offset}, within(ROUNDING));
    }

    @Test
    void eachBlockFollowsItsOwnPartOfTheCurrentCurve() {
        var offsets = new SlopeOffsets(TWO_BLOCKS, VISIBILITY, 2);
        Planes master = blocks(LUMA - 100, LUMA + 100);
        assertThat(offsets.of(master, bent(2, 4), null)).containsExactly(new float[] {0, -6}, within(ROUNDING));
        assertThat(offsets.of(master, bent(4, 2), null)).containsExactly(new float[] {-6, 0}, within(ROUNDING));
    }

    /** A curve with one slope below {@link #LUMA} and another above, in visible units for each 8-bit code. */
    private static ReconstructionFunction bent(double below, double above) {
        return new ReconstructionFunction(Curve.sampling(6, bin -> {
            double units = VISIBILITY.units(LUMA) + (bin - 2048) / 16.0 * (bin < 2048 ? below : above);
            return IntStream.range(0, Planes.CODES)
                    .filter(code -> VISIBILITY.units(code) < units)
                    .limit(Planes.MAX_CODE)
                    .count();
        }));
    }

    private static Planes blocks(int left, int right) {
        var planes = new Planes(TWO_BLOCKS);
        for (int at = 0; at < planes.luma().length; at++) {
            planes.luma()[at] = (short) (at % 32 < 16 ? left : right);
        }
        return planes;
    }
}
