package org.duolux.format.internal.support.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.duolux.testing.Twins.ROOM;
import static org.duolux.testing.Twins.shorts;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.NitsPolynomial;
import org.duolux.format.internal.colour.Uv;
import org.duolux.format.internal.support.Kernels;
import org.duolux.testing.Twins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LightKernelsTest {
    private static void twinsAgree(Twins.Call<LightKernels> call) {
        Twins.assertEqual(LightKernels.class, new LightKernels(), call);
    }

    @ParameterizedTest
    @EnumSource
    void everyCodeHasTheLuminanceOfTheTable(JndLuma fit) {
        short[] codes = new short[1 + Planes.CODES];
        IntStream.range(0, Planes.CODES).forEach(code -> codes[1 + code] = (short) code);
        for (int count : new int[] {Planes.CODES, 37}) {
            float[] nits = new float[count];
            Kernels.vectorTwin(MethodHandles.lookup(), LightKernels.class)
                    .lumaToNits(codes, 1, NitsPolynomial.of(fit), nits, count);
            assertThat(nits).isEqualTo(Arrays.copyOf(NitsPolynomial.of(fit).table(), count));
        }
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
    void rgbInArraysAndBuffers() {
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
            ByteBuffer bytes =
                    random.nextBoolean() ? ByteBuffer.allocate(4 * ROOM) : ByteBuffer.allocateDirect(4 * ROOM);
            kernels.toRgb(run, planes, planes, planes, 5, 300, 0, count);
            kernels.toRgb(run, bytes.order(ByteOrder.LITTLE_ENDIAN), 5, 300, 0, count);
            assertThat(bytes.asFloatBuffer()).isEqualTo(FloatBuffer.wrap(planes));
            return planes;
        });
    }
}
