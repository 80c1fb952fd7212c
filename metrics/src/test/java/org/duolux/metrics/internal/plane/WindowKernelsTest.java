package org.duolux.metrics.internal.plane;

import org.duolux.testing.Twins;
import org.junit.jupiter.api.Test;

class WindowKernelsTest {
    @Test
    void theTwinsAgree() {
        Twins.assertEqual(WindowKernels.class, new WindowKernels(), (kernels, random, count) -> {
            double[] a = random.doubles(Twins.ROOM, 0, 1e10).toArray();
            double[] b = random.doubles(Twins.ROOM, -1, 1).toArray();
            double[] weights = random.doubles(3).toArray();
            int[] starts = {301, 0, 2};
            var moments = new Moments(count + 1);
            kernels.mean(a, starts, weights, moments.meanA(), 1, count + 1);
            kernels.mean(b, starts, weights, moments.meanB(), 0, count);
            kernels.mean(b, starts, weights, moments.covariance(), 0, count);
            kernels.addSpread(a, b, starts, weights, moments, 0, count);
            return moments.all().toArray();
        });
    }
}
