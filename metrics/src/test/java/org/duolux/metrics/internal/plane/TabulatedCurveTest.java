package org.duolux.metrics.internal.plane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.duolux.format.internal.colour.Pq;
import org.junit.jupiter.api.Test;

class TabulatedCurveTest {
    private static final TabulatedCurve PQ = new TabulatedCurve(Pq::encode, 1e-6, Pq.PEAK_NITS);

    @Test
    void followsItsFunctionOverTheWholeRange() {
        for (float nits = 1e-6f; nits < 20_000; nits *= 1.003f) {
            assertThat((double) PQ.at(nits)).isCloseTo(Pq.encode(nits), within(5e-7));
        }
    }

    @Test
    void clampsWhatLiesOutside() {
        assertThat(PQ.at(Float.POSITIVE_INFINITY)).isEqualTo(1);
        assertThat(new float[] {PQ.at(-3), PQ.at(Float.NaN), PQ.at(1e-20f)}).containsOnly(PQ.at(0));
    }
}
