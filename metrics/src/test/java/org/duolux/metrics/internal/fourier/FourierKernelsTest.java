package org.duolux.metrics.internal.fourier;

import static org.duolux.metrics.internal.fourier.FourierKernels.STRIDE;

import java.util.Random;
import org.duolux.testing.Twins;
import org.junit.jupiter.api.Test;

class FourierKernelsTest {
    @Test
    void theTwinsAgree() {
        Twins.assertEqual(FourierKernels.class, new FourierKernels(), (kernels, random, count) -> {
            float[] block = signed(random, 10 * STRIDE);
            float[] twiddles = signed(random, 16);
            int[] starts = {STRIDE, 0};
            kernels.radix2(block, starts, 2 * STRIDE, twiddles);
            kernels.radix3(block, starts, 2 * STRIDE, twiddles);
            kernels.radix4(block, starts, 2 * STRIDE, twiddles);
            kernels.radix5(block, starts, 2 * STRIDE, twiddles);
            kernels.rotate(block, starts, twiddles, block, new int[] {3 * STRIDE, 5 * STRIDE}, 2, count % 2 == 0);
            return block;
        });
    }

    private static float[] signed(Random random, int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) (random.nextGaussian() * Math.pow(10, random.nextInt(7) - 3));
        }
        return values;
    }
}
