package org.duolux.encoder.internal.kernel;

import static org.duolux.testing.Twins.ROOM;
import static org.duolux.testing.Twins.shorts;

import java.util.stream.IntStream;
import org.duolux.testing.Twins;
import org.junit.jupiter.api.Test;

class EncoderKernelsTest {
    private static void twinsAgree(Twins.Call<EncoderKernels> call) {
        Twins.assertEqual(EncoderKernels.class, new EncoderKernels(), call);
    }

    @Test
    void searches() {
        twinsAgree((kernels, random, count) -> {
            short[][] columns = new short[2][ROOM];
            kernels.columnExtremes(
                    shorts(random, 0, 4095), 3, 203, 1 + random.nextInt(4), columns[0], columns[1], 0, count);
            return columns;
        });
    }

    @Test
    void rendering() {
        twinsAgree((kernels, random, count) -> {
            short[] chroma = shorts(random, 0, 16_384);
            byte[] rounded = new byte[ROOM];
            kernels.scaleChroma(chroma, 3, 8192, Twins.floats(random, -3, 1), 0, count);
            kernels.round(shorts(random, 0, 4095), rounded, 2, count);
            short[] luma = shorts(random, 0, 4095);
            kernels.removeGain(luma, 3, shorts(random, 512, 8191), 0, count);
            return new Object[] {chroma, rounded, luma};
        });
    }

    @Test
    void sums() {
        twinsAgree((kernels, random, count) -> {
            int[][] sums = new int[2][ROOM];
            kernels.addErrors(shorts(random, 0, 4095), shorts(random, 0, 4095), 5, sums[0], sums[1], 0, count);
            float[] whole = new float[ROOM];
            IntStream.range(0, ROOM).forEach(i -> whole[i] = Twins.value(random, -200, 200));
            return new Object[] {sums, kernels.dot(whole, whole, count)};
        });
    }
}
