package org.duolux.conformance.generator;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duolux.format.internal.entropy.Contexts;
import org.duolux.format.internal.entropy.RangeEncoder;
import org.duolux.format.internal.support.frame.Geometry;

/** Writes the bodies of parts from the values of their syntax elements. It checks nothing, so it can write faults. */
final class Parts {
    private Parts() {}

    static byte[] join(byte[]... pieces) {
        var out = new ByteArrayOutputStream();
        Stream.of(pieces).forEach(out::writeBytes);
        return out.toByteArray();
    }

    static byte[] bytes(int... values) {
        var out = new ByteArrayOutputStream();
        IntStream.of(values).forEach(out::write);
        return out.toByteArray();
    }

    static byte[] header(int width, int height, int flags) {
        return bytes(1, width >> 8, width, height >> 8, height, flags);
    }

    /** @param changes the knots, less the earlier curve if {@code relative} */
    static byte[] curve(RangeEncoder out, int spacing, boolean relative, boolean secondOrder, int... changes) {
        out.putBits(spacing << 2 | (relative ? 2 : 0) | (secondOrder ? 1 : 0), 6);
        Contexts[] contexts = Contexts.forIntegers(2);
        int error = 0;
        for (int i = 0; i < changes.length; i++) {
            int predicted = i == 0 ? 0 : secondOrder && i > 1 ? 2 * changes[i - 1] - changes[i - 2] : changes[i - 1];
            out.putInteger(contexts[error == 0 ? 0 : 1], changes[i] - predicted);
            error = changes[i] - predicted;
        }
        return out.finish();
    }

    /** @param values for each channel, multiples of 2 to the power of {@code shift} */
    static byte[] slice(int[] cb, int[] cr, int shift, int[]... values) {
        var out = new RangeEncoder();
        Contexts gaps = Contexts.forIntegers();
        for (int[] axis : List.of(cb, cr)) {
            out.putBits(axis.length - 2, 4);
            for (int i = 0; i < axis.length; i++) {
                out.putInteger(gaps, axis[i] - (i == 0 ? 0 : i == 1 ? axis[0] : 2 * axis[i - 1] - axis[i - 2]));
            }
        }
        for (int[] t : values) {
            channel(out, cb.length, shift, t);
        }
        return out.finish();
    }

    static byte[] offsets(int columns, int smoothing, int shift, int... values) {
        var out = new RangeEncoder();
        out.putBits(smoothing, 2);
        channel(out, columns, shift, values);
        return out.finish();
    }

    private static void channel(RangeEncoder out, int columns, int shift, int[] t) {
        out.putBits(shift, 3);
        Contexts contexts = Contexts.forIntegers();
        for (int n = 0; n < t.length; n++) {
            int up = n - columns;
            int predicted = (up < 0 ? 0 : t[up]) + (n % columns == 0 ? 0 : t[n - 1] - (up < 0 ? 0 : t[up - 1]));
            out.putInteger(contexts, (t[n] - predicted) >> shift);
        }
    }

    static byte[] adjustment(int columns, int shift, int[]... changes) {
        var out = new RangeEncoder();
        for (int[] d : changes) {
            out.putBits(shift, 3);
            Contexts[] contexts = Contexts.forIntegers(4);
            for (int n = 0; n < d.length; n++) {
                long changed = IntStream.of(n - 1, n - columns, n - d.length / 9)
                        .filter(i -> i >= 0 && d[i] != 0)
                        .count();
                out.putInteger(contexts[(int) changed], d[n] >> shift);
            }
        }
        return out.finish();
    }

    /** @param changes for each plane nothing, or the change of the threshold and of as many weights as are not 0 */
    static byte[] filters(int[]... changes) {
        var out = new RangeEncoder();
        Contexts contexts = Contexts.forIntegers();
        for (int[] plane : changes) {
            out.putBits(plane.length == 0 ? 0 : 1, 1);
            IntStream.of(Arrays.copyOf(plane, plane.length == 0 ? 0 : 5))
                    .forEach(change -> out.putInteger(contexts, change));
        }
        return out.finish();
    }

    /**
     * @param thresholds for each plane; a negative one leaves its filter as it is
     * @param changes for each plane, the common changes and then those of each class
     */
    static byte[] classed(int[] thresholds, int[][]... changes) {
        var out = new RangeEncoder();
        var flags = new Contexts(1);
        Contexts[] contexts = Contexts.forIntegers(4);
        for (int plane = 0; plane < 3; plane++) {
            out.putBits(thresholds[plane] < 0 ? 0 : 64 + thresholds[plane], thresholds[plane] < 0 ? 1 : 7);
            for (int set = 0; set <= 16 && thresholds[plane] >= 0; set++) {
                int[] taps = changes[plane][set];
                boolean any = IntStream.of(taps).anyMatch(change -> change != 0);
                out.putBit(flags, 0, any);
                for (int k = 0; k < taps.length && any; k++) {
                    out.putInteger(contexts[k == 0 ? 0 : k >= taps.length - 4 ? 3 : 2 - k % 2], taps[k]);
                }
            }
        }
        return out.finish();
    }

    static byte[] packet(boolean first, int offset, int fingerprint, byte[] data) {
        return join(
                bytes((first ? 128 : 0) | offset + 64),
                ByteBuffer.allocate(4).putInt(fingerprint).array(),
                data);
    }

    /** Each block is flagged by chance, whatever its levels. A plane whose step is 0 has none. */
    static byte[] corrections(Geometry geometry, Random random, IntSupplier levels, int... steps) {
        var out = new RangeEncoder();
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            out.putBits(steps[plane], 12);
            if (steps[plane] > 0) {
                correctPlane(out, geometry.width(plane), geometry.height(plane), random, levels);
            }
        }
        return out.finish();
    }

    private static void correctPlane(RangeEncoder out, int width, int height, Random random, IntSupplier levels) {
        var flagContexts = new Contexts(4);
        Contexts[] contexts = Contexts.forIntegers(30);
        // Both have a border of zeros, at index 0.
        int[][] flag = new int[height / 8 + 2][width / 8 + 2];
        int[][] level = new int[height + 1][width + 2];
        for (int y = 1; y <= height; y++) {
            int row = (y + 7) / 8;
            if (y % 8 == 1) {
                boolean any = random.nextInt(5) > 0;
                out.putBit(flagContexts, 3, any);
                for (int block = 1; any && block <= (width + 7) / 8; block++) {
                    flag[row][block] = random.nextInt(2);
                    out.putBit(flagContexts, flag[row - 1][block] + flag[row][block - 1], flag[row][block] == 1);
                }
            }
            for (int x = 1; x <= width; x++) {
                if (flag[row][(x + 7) / 8] == 1) {
                    int activity = Math.abs(level[y][x - 1])
                            + Math.abs(level[y - 1][x])
                            + flag[row][x / 8 + 1] * Math.abs(level[y - 1][x + 1]);
                    int digits = Math.min(32 - Integer.numberOfLeadingZeros(activity), 9);
                    level[y][x] = levels.getAsInt();
                    out.putInteger(
                            contexts[3 * digits + Integer.signum(level[y][x - 1] + level[y - 1][x]) + 1], level[y][x]);
                }
            }
        }
    }
}
