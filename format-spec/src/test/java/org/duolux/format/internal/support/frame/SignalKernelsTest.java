package org.duolux.format.internal.support.frame;

import static org.duolux.testing.Twins.ROOM;

import java.util.Arrays;
import org.duolux.testing.Twins;
import org.junit.jupiter.api.Test;

class SignalKernelsTest {
    @Test
    void twinsAgree() {
        Twins.assertEqual(SignalKernels.class, new SignalKernels(), (kernels, random, count) -> {
            float[][] rgb = {Twins.floats(random, 0, 6), Twins.floats(random, 0, 6), Twins.floats(random, 0, 6)};
            float[][] out = new float[2][ROOM];
            short[] codes = new short[ROOM];
            kernels.interpolate(rgb[0], random.ints(ROOM).toArray(), out[0], count);
            kernels.halve(rgb[0], rgb[1], random.nextInt(2), out[1], count);
            kernels.mix(
                    rgb,
                    random.nextInt(2),
                    new float[] {-1e-4f, -3e-4f, 4e-4f, 512},
                    6 * random.nextInt(2),
                    codes,
                    count);
            return new Object[] {
                Arrays.copyOf(out[0], count + 1), Arrays.copyOf(out[1], count), Arrays.copyOf(codes, count)
            };
        });
    }
}
