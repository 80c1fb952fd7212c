package org.duolux.format.internal.support.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.duolux.testing.Twins.ROOM;
import static org.duolux.testing.Twins.floats;
import static org.duolux.testing.Twins.shorts;

import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Hlg;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Uv;
import org.duolux.testing.Twins;
import org.junit.jupiter.api.Test;

class ColourKernelsTest {
    private static final Matrix3 TO_XYZ = Matrix3.rgbToXyz(Primaries.BT2020);

    private static void twinsAgree(Twins.Call<ColourKernels> call) {
        Twins.assertEqual(ColourKernels.class, new ColourKernels(), call);
    }

    @Test
    void rgbToLuvWithNegativeBlackAndHugeLight() {
        twinsAgree((kernels, random, count) -> {
            float[][] rgb = {floats(random, -12, 38), floats(random, -6, 6), floats(random, -6, 6)};
            for (int i = 0; i < ROOM; i++) {
                rgb[random.nextInt(3)][i] *= random.nextInt(3) - 1;
            }
            int[] keys = new int[ROOM];
            float[][] sums = new float[3][ROOM];
            short[] codes = new short[ROOM];
            kernels.rgbToLuv(rgb, Uv.FROM_XYZ.times(TO_XYZ).toFloats(), 2, keys, sums, 0, count);
            kernels.divideToCodes(sums[0], sums[2], codes, 1, 0, count);
            return new Object[] {keys, sums, codes};
        });
    }

    @Test
    void findsOneBadSampleAnywhere() {
        twinsAgree((kernels, random, count) -> {
            float[] row = floats(random, -30, 38);
            row[random.nextInt(2 * count + 1)] = random.nextBoolean() ? Float.NaN : Float.NEGATIVE_INFINITY;
            return kernels.allFinite(row, 0, count);
        });
    }

    @Test
    void videoToLight() {
        twinsAgree((kernels, random, count) -> {
            int[] steps = new int[ROOM];
            float[] map = SignalFormat.SDR.samplesToRgb(10, 15, 14_016);
            kernels.mixToSteps(
                    shorts(random, 0, 32_767),
                    shorts(random, 0, 32_767),
                    shorts(random, 0, 32_767),
                    map,
                    4 * random.nextInt(3),
                    14_016,
                    steps,
                    0,
                    count);
            float[][] rgb = {floats(random, -15, 0), floats(random, -15, 0), floats(random, -15, 0)};
            kernels.hlgSceneToDisplay(rgb[0], rgb[1], rgb[2], new float[] {0.2627f, 0.678f, 0.0593f}, 0, count);
            return new Object[] {steps, rgb};
        });
    }

    @Test
    void theHlgGainIsTheFifthRoot() {
        for (double scene = 1e-9; scene < 1.1; scene *= 1.07) {
            float[][] rgb = {{(float) scene}, {(float) scene}, {(float) scene}};
            new ColourKernels().hlgSceneToDisplay(rgb[0], rgb[1], rgb[2], new float[] {0.25f, 0.5f, 0.25f}, 0, 1);
            assertThat((double) rgb[1][0]).isCloseTo(scene * Hlg.displayGain(scene), withinPercentage(0.002));
        }
    }
}
