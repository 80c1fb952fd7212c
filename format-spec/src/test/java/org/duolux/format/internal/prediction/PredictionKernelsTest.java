package org.duolux.format.internal.prediction;

import static org.duolux.testing.Twins.ROOM;
import static org.duolux.testing.Twins.shorts;

import java.util.Arrays;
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
            kernels.applyGain(shorts(random, 0, 4095), shorts(random, 0, ColourTable.MAX_VALUE), luma, 0, count);
            return luma;
        });
    }

    @Test
    void offsetsAndSmoothing() {
        twinsAgree((kernels, random, count) -> {
            short[][] rows = {shorts(random, 0, 4095), new short[ROOM], new short[ROOM]};
            kernels.subtract(rows[0], shorts(random, 0, ColourTable.MAX_OFFSET), 0, count);
            short[] in = shorts(random, 1000, 1200);
            kernels.smooth(in, in, in, 40, 1 << random.nextInt(6), random.nextInt(256), rows[1], 0, count);
            short[] gains = shorts(random, 0, ColourTable.MAX_VALUE);
            kernels.blur(gains, gains, gains, 40, 4, rows[2], 0, count);
            return rows;
        });
    }

    @Test
    void interpolation() {
        twinsAgree((kernels, random, count) -> {
            short[][] rows = new short[2][ROOM];
            int most = ColourTable.MAX_VALUE;
            kernels.stretch(shorts(random, 0, most), random.nextInt(2), 1 + random.nextInt(2), rows[0], 0, count);
            kernels.blend(rows[0], shorts(random, 0, 4 * most), 1 + random.nextInt(2), rows[1], 0, count);
            return rows;
        });
    }

    @Test
    void residual() {
        twinsAgree((kernels, random, count) -> {
            short[] codes = shorts(random, 0, 4095);
            kernels.addResidual(Twins.bytes(random), 5, shorts(random, 0, PredictionKernels.MAX_STEP), codes, 0, count);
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
                tap = random.nextInt(RestorationFilter.TAPS);
                weights[tap]++;
            }
            weights[tap]--;
            short[] in = shorts(random, 0, (1 << bitDepth) - 1);
            int sign = random.nextBoolean() ? 1 : -1;
            Arrays.setAll(weights, each -> sign * weights[each]);
            short[] out = new short[ROOM];
            kernels.restore(in, 600, 1, 300, new RestorationFilter(threshold, weights), 12 - bitDepth, out, 7, count);
            return out;
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 5, 6, 7, 8, 9, 12})
    void curve(int spacingBits) {
        twinsAgree((kernels, random, count) -> {
            Curve curve = Curve.sampling(spacingBits, code -> Twins.value(random, 0, Curve.MAX_VALUE));
            short[] out = new short[ROOM];
            int most = random.nextBoolean() ? 4095 : Curve.MAX_VALUE;
            kernels.applyCurve(curve, most, shorts(random, 0, 4095), 3, out, 5, 0, count);
            return out;
        });
    }

    @Test
    void aroundASlice() {
        twinsAgree((kernels, random, count) -> {
            short[][] rows = {shorts(random, 0, 4095), shorts(random, 0, 4095)};
            int[] keys = new int[ROOM];
            int stride = Twins.value(random, 4096, 65_536);
            kernels.colourKeys(rows[0], rows[1], 3, shorts(random, 0, Curve.MAX_VALUE), stride, keys, 0, count);
            kernels.splitPairs(random.ints(ROOM).toArray(), 12 + random.nextInt(2), rows[0], rows[1], 5, 0, count);
            return new Object[] {keys, rows};
        });
    }

    @Test
    void aroundACube() {
        twinsAgree((kernels, random, count) -> {
            int[] places = new int[ROOM];
            Arrays.setAll(
                    places,
                    i -> Twins.value(random, 0, 255) << 16
                            | Twins.value(random, 0, 255) << 8
                            | Twins.value(random, 0, 255));
            int[] firstTerms = new int[ROOM];
            kernels.findTetrahedra(places, shorts(random, 0, 4095), Twins.value(random, 1, 256), firstTerms, 0, count);
            short[][] out = new short[3][ROOM];
            int[] high = random.ints(ROOM, 0, Integer.MAX_VALUE).toArray();
            kernels.splitFields(random.ints(ROOM).toArray(), high, out[0], out[1], out[2], 5, 0, count);
            return new Object[] {places, firstTerms, out};
        });
    }
}
