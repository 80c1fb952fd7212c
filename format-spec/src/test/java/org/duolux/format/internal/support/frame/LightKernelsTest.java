package org.duolux.format.internal.support.frame;

import static org.duolux.testing.Twins.ROOM;
import static org.duolux.testing.Twins.shorts;

import java.util.Arrays;
import java.util.List;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Uv;
import org.duolux.testing.Twins;
import org.junit.jupiter.api.Test;

class LightKernelsTest {
    private static void twinsAgree(Twins.Call<LightKernels> call) {
        Twins.assertEqual(LightKernels.class, new LightKernels(), call);
    }

    @Test
    void pairsAtEverySiting() {
        for (ChromaLayout layout : List.of(ChromaLayout.LEFT, ChromaLayout.CENTRE, ChromaLayout.FULL)) {
            twinsAgree((kernels, random, count) -> {
                int[] pairs = new int[ROOM];
                kernels.spreadPairs(shorts(random, 0, 4095), 1, 400, layout, pairs, 3, 0, count);
                return pairs;
            });
        }
    }

    @Test
    void rgb() {
        twinsAgree((kernels, random, count) -> {
            int[] pairs = new int[ROOM];
            Arrays.setAll(pairs, i -> Twins.value(random, 0, 4 * 4095) | Twins.value(random, 4, 4 * 4095) << 16);
            var run = new LuvRun(
                    pairs,
                    Matrix3.rgbToXyz(Primaries.BT2020)
                            .inverse()
                            .times(Uv.TO_XYZ)
                            .toFloats());
            System.arraycopy(Twins.floats(random, -4, 10), 0, run.nits(), 0, LuvRun.LENGTH);
            run.blend(500, 3, random.nextInt(3));
            float[] planes = new float[ROOM];

            kernels.toRgb(run, planes, planes, planes, 5, 300, 0, count);

            return planes;
        });
    }
}
