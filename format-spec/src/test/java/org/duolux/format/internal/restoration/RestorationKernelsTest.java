package org.duolux.format.internal.restoration;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duolux.testing.Twins;
import org.junit.jupiter.api.Test;

/** Each vector kernel against its scalar twin. */
class RestorationKernelsTest {

    private static void filters(Twins.Call<FilterKernels> call) {
        Twins.assertEqual(FilterKernels.class, new FilterKernels(), call);
    }

    private static void motion(Twins.Call<MotionKernels> call) {
        Twins.assertEqual(MotionKernels.class, new MotionKernels(), call);
    }

    private static short[][] rows(Random random, int count, int low, int high) {
        return Stream.generate(() -> Twins.shorts(random, low, high))
                .limit(count)
                .toArray(short[][]::new);
    }

    /** A filter's twin may write beyond the last column. */
    private static Object[] upTo(int count, short[]... rows) {
        return Stream.of(rows).map(row -> Arrays.copyOf(row, count)).toArray();
    }

    @Test
    void classifying() {
        filters((kernels, random, count) -> {
            short[][] samples = rows(random, 4, 0, 1023);
            short[][] out = new short[2][Twins.ROOM];
            byte[][] classes = new byte[2][Twins.ROOM];
            kernels.bends(samples, 1, random.nextInt(3) - 1, random.nextInt(2), out[0], 0, count);
            kernels.spread(Twins.shorts(random, 0, 4092), out[1], 0, count);
            short[][] bends = rows(random, 4, 0, random.nextBoolean() ? 5115 : 200);
            kernels.classifyLuma(bends, Twins.value(random, 1, 63), classes[0], 0, count);
            kernels.classifyChroma(samples[0], classes[1], 0, count);
            return new Object[] {upTo(count, out), Arrays.copyOf(classes[0], count), Arrays.copyOf(classes[1], count)};
        });
    }

    @Test
    void filtering() {
        filters((kernels, random, count) -> {
            byte[] tables = new byte[3 * ClassedFilter.CLASSES];
            IntStream.range(0, tables.length).forEach(i -> tables[i] = (byte) Twins.value(random, -50, 50));
            byte[] classes = new byte[Twins.ROOM];
            IntStream.range(0, classes.length).forEach(i -> classes[i] = (byte) Twins.value(random, 0, 15));
            short[][] out = new short[5][Twins.ROOM];
            short[][] samples = rows(random, 5, 0, 1023);
            var pair = new FilterKernels.Pair(
                    random.nextInt(4) - 1, random.nextInt(3), Twins.value(random, 1, 63), out[0], out[1]);
            kernels.lookUp(tables, 1, classes, out[0], out[1], 0, count);
            kernels.addPair(samples, 2, pair, Twins.shorts(random, -18_000, 18_000), out[2], 0, count);
            kernels.move(samples[2], 2, out[2], out[3], 0, count);
            kernels.blur(Twins.shorts(random, -1023, 1023), out[4], 0, count);
            out[4] = Arrays.copyOfRange(out[4], FilterKernels.MARGIN, Twins.ROOM);
            return upTo(count, out);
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
