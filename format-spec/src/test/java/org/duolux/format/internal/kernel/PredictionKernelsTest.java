package org.duolux.format.internal.kernel;

import static org.duolux.testing.Twins.ROOM;
import static org.duolux.testing.Twins.shorts;

import org.duolux.format.internal.predict.ColourTable;
import org.duolux.format.internal.predict.Curve;
import org.duolux.format.internal.predict.RestorationFilter;
import org.duolux.testing.Twins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionKernelsTest {
    private static void twinsAgree(Twins.Call<PredictionKernels> call) {
        Twins.assertEqual(PredictionKernels.class, new PredictionKernels(), call);
    }

    @Test
    void gain() {
        twinsAgree((kernels, random, count) -> {
            short[] luma = shorts(random, 0, 4095);
            kernels.applyGain(luma, 3, shorts(random, 0, ColourTable.MAX_VALUE), 0, count);
            return luma;
        });
    }

    @Test
    void residual() {
        twinsAgree((kernels, random, count) -> {
            short[] codes = shorts(random, 0, 4095);
            kernels.addResidual(Twins.bytes(random), shorts(random, 0, PredictionKernels.MAX_STEP), codes, 5, 0, count);
            return codes;
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 10, 12})
    void filterAtTheLargestWeightsAllowed(int bitDepth) {
        twinsAgree((kernels, random, count) -> {
            int threshold = Twins.value(random, 1, RestorationFilter.MAX_THRESHOLD);
            int[] weights = new int[RestorationFilter.TAPS];
            int tap = 0;
            while (RestorationFilter.isValid(threshold, weights)) {
                tap = random.nextInt(RestorationFilter.LEVELS);
                weights[tap]++;
            }
            weights[tap]--;
            short[] in = shorts(random, 0, (1 << bitDepth) - 1);
            short[][] out = new short[2][ROOM];
            kernels.edgeResponses(in, 300, 1, new RestorationFilter(threshold, weights), 0, out[0], 3, count);
            kernels.restore(in, random.ints(9, 0, 600).toArray(), 12 - bitDepth, out[1], 7, count);
            return out;
        });
    }

    @Test
    void aroundTheColourTable() {
        twinsAgree((kernels, random, count) -> {
            short[][] rows = {shorts(random, 0, 4095), shorts(random, 0, ColourTable.MAX_VALUE)};
            kernels.scaleChroma(rows[0], 3, shorts(random, 0, Curve.MAX_VALUE), 0, count);
            kernels.removeBias(rows[1], 1, count);
            return rows;
        });
    }
}
