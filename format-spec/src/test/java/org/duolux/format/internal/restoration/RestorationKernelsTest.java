package org.duolux.format.internal.restoration;

import org.duolux.testing.Twins;
import org.junit.jupiter.api.Test;

/** Each vector kernel against its scalar twin. */
class RestorationKernelsTest {
    private static final int STRIDE = 210;

    private static void filters(Twins.Call<FilterKernels> call) {
        Twins.assertEqual(FilterKernels.class, new FilterKernels(), call);
    }

    private static void motion(Twins.Call<MotionKernels> call) {
        Twins.assertEqual(MotionKernels.class, new MotionKernels(), call);
    }

    @Test
    void classifying() {
        filters((kernels, random, count) -> {
            short[] samples = Twins.shorts(random, 0, 1023);
            short[][] out = new short[4][Twins.ROOM];
            kernels.bends(samples, STRIDE + 1, STRIDE, STRIDE - 1, out[0], 0, count);
            kernels.spread(Twins.shorts(random, 0, 4092), out[1], 1, 0, count);
            short[] bends = Twins.shorts(random, 0, random.nextBoolean() ? 5115 : 200);
            kernels.classifyLuma(bends, STRIDE, Twins.value(random, 1, 63), out[2], 0, count);
            kernels.classifyChroma(samples, 3, out[3], 0, count);
            return out;
        });
    }

    @Test
    void filtering() {
        filters((kernels, random, count) -> {
            short[] weights = Twins.shorts(random, -50, 50);
            short[] differences = Twins.shorts(random, -1023, 1023);
            short[] sums = Twins.shorts(random, -18_000, 18_000);
            short[] samples = Twins.shorts(random, 0, 4095);
            kernels.lookUp(Twins.shorts(random, -50, 50), 1, Twins.shorts(random, 0, 15), weights, 0, count);
            kernels.blur(differences, 1, 3 * STRIDE, 0, count);
            kernels.addPair(differences, STRIDE, STRIDE, Twins.value(random, 1, 63), weights, 1, sums, 0, count);
            kernels.move(sums, samples, 5, 0, count);
            return new Object[] {weights, differences, sums, samples};
        });
    }

    @Test
    void matchingAndMovingBlocks() {
        motion((kernels, random, count) -> {
            short[] samples = Twins.shorts(random, 0, 1023);
            short[][] out = new short[4][Twins.ROOM];
            kernels.moveAcross(samples, 90, 40, count % 8, out[0], 32, 21);
            kernels.moveDown(out[0], count / 2 % 8, out[3], 32, 16);
            kernels.addShares(samples, 3, 40, Twins.shorts(random, 0, 64), out[1], 2, 50, count % 3 == 0 ? 8 : 16);
            kernels.differences(out[1], 2, samples, 1, out[2], 4, 0, count);
            return new Object[] {out, kernels.mismatch(samples, 1, Twins.shorts(random, 0, 1023), count, 40)};
        });
    }
}
