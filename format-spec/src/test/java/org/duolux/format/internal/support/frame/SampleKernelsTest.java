package org.duolux.format.internal.support.frame;

import static org.duolux.testing.Twins.ROOM;
import static org.duolux.testing.Twins.bytes;
import static org.duolux.testing.Twins.shorts;

import org.duolux.testing.Twins;
import org.junit.jupiter.api.Test;

class SampleKernelsTest {
    private static void twinsAgree(Twins.Call<SampleKernels> call) {
        Twins.assertEqual(SampleKernels.class, new SampleKernels(), call);
    }

    @Test
    void widening() {
        twinsAgree((kernels, random, count) -> {
            short[][] out = new short[2][ROOM];
            kernels.widenBytes(bytes(random), 3, random.nextInt(8), out[0], 1, count);
            kernels.widenWords(bytes(random), 6, random.nextInt(8), 1 + random.nextInt(7), out[1], 1, count);
            return out;
        });
    }

    @Test
    void extremes() {
        twinsAgree((kernels, random, count) -> {
            short[] spread = shorts(random, 1000, 1001);
            spread[random.nextInt(count + 1)] = (short) Twins.value(random, 0, 4095);
            return kernels.extremes(spread, 1, count);
        });
    }

    @Test
    void upsampling() {
        twinsAgree((kernels, random, count) -> {
            int[] blended = new int[ROOM];
            short[] out = new short[ROOM];
            int far = random.nextInt(3);
            kernels.blendRows(shorts(random, 0, Short.MAX_VALUE), 5, 300, 4 - far, far, blended, 0, count);
            kernels.doubleRow(blended, random.nextInt(2), 1 + random.nextInt(2), out, 0, count);
            return new Object[] {blended, out};
        });
    }

    @Test
    void meansAndSharpening() {
        twinsAgree((kernels, random, count) -> {
            short[][] out = new short[3][ROOM];
            short[] in = shorts(random, 0, 4095);
            kernels.meanOfQuads(in, 1, in, 500, out[0], 0, count);
            kernels.sharpen(in, 0, in, 300, in, 600, out[1], 2, count);
            kernels.sumOfQuads(bytes(random), 3, 500, out[2], 4, 0, count);
            return out;
        });
    }
}
