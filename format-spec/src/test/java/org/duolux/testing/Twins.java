package org.duolux.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Random;
import org.duolux.format.internal.support.Kernels;

/** Checks that a vector kernel gives its scalar twin's bits, on awkward lengths and values pushed to their limits. */
public final class Twins {
    /** Room for the longest row, doubled, at an offset. */
    public static final int ROOM = 1024;

    private static final int[] LENGTHS = {0, 1, 7, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 200};
    private static final int ROUNDS = 6;

    private Twins() {}

    /** Runs a kernel over {@code count} samples drawn from {@code random}, and returns all that it may have written. */
    @FunctionalInterface
    public interface Call<K> {
        Object run(K kernels, Random random, int count);
    }

    public static <K> void assertEqual(Class<K> type, K scalar, Call<K> call) {
        K vector = Kernels.vectorTwin(MethodHandles.lookup(), type);
        assertThat(vector.getClass()).isNotEqualTo(scalar.getClass());
        for (int count : LENGTHS) {
            for (int seed = 0; seed < ROUNDS; seed++) {
                Object[] got = {call.run(vector, new Random(seed), count)};
                Object[] wanted = {call.run(scalar, new Random(seed), count)};
                assertThat(Arrays.deepToString(got))
                        .as("%d samples, seed %d", count, seed)
                        .isEqualTo(Arrays.deepToString(wanted));
            }
        }
    }

    /** A value from {@code low} to {@code high}; half the time, one of the two. */
    public static int value(Random random, int low, int high) {
        return random.nextBoolean() ? low + random.nextInt(high - low + 1) : random.nextBoolean() ? low : high;
    }

    public static short[] shorts(Random random, int low, int high) {
        short[] samples = new short[ROOM];
        for (int i = 0; i < ROOM; i++) {
            samples[i] = (short) value(random, low, high);
        }
        return samples;
    }

    public static byte[] bytes(Random random) {
        byte[] samples = new byte[ROOM];
        for (int i = 0; i < ROOM; i++) {
            samples[i] = (byte) value(random, 0, 255);
        }
        return samples;
    }

    /** Positive values spread evenly over the powers of ten from {@code low} to {@code high}. */
    public static float[] floats(Random random, int low, int high) {
        float[] samples = new float[ROOM];
        for (int i = 0; i < ROOM; i++) {
            samples[i] = (float) Math.pow(10, low + random.nextDouble() * (high - low));
        }
        return samples;
    }
}
