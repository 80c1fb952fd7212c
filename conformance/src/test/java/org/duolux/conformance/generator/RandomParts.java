package org.duolux.conformance.generator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.duolux.format.internal.entropy.RangeEncoder;
import org.duolux.format.internal.prediction.Curve;

/** Valid parts with random values. It follows the state that they build, so they must be used in decoding order. */
final class RandomParts {
    private static final int MAX_GAIN = 32_639;

    final Random random;
    private final Map<Integer, Curve> curves = new HashMap<>();
    private final int[][] filters = new int[3][5];
    private int[][] table = new int[3][0];
    private int columns;
    private boolean extreme;

    RandomParts(int seed) {
        random = new Random(seed);
    }

    /** From now on, one value in three lies at an end of its range. Such values saturate, and can hide others. */
    void goToExtremes() {
        extreme = true;
    }

    /** A key payload clears the state. */
    void clear() {
        curves.clear();
        Stream.of(filters).forEach(filter -> Arrays.fill(filter, 0));
    }

    /** The body of part 2, 3, 7 or 12. */
    byte[] curve(int type, int spacing, boolean relative, boolean secondOrder) {
        var out = new RangeEncoder();
        if (type == 7) {
            out.putBits(value(1, 90, 1023), 10);
            out.putBits(value(1, 90, 1023), 10);
        }
        int[] knots = new int[Curve.knotCount(spacing)];
        int[] changes = new int[knots.length];
        for (int i = 0; i < knots.length; i++) {
            int code = i << spacing;
            int earlier = relative ? curves.get(type).at(Math.min(code, 4095)) : 0;
            // Stretches with no change give errors of 0, which have a context of their own.
            knots[i] = i % 8 > 4
                    ? (relative ? earlier : knots[i - 1])
                    : type == 2 || type == 12
                            ? value(code, code + 300, 32_767)
                            : type == 3 ? value(600, 1500, 32_767) : value(1, 120, 1023);
            changes[i] = knots[i] - earlier;
        }
        curves.put(type, new Curve(spacing, knots));
        return Parts.curve(out, spacing, relative, secondOrder, changes);
    }

    byte[] slice(int cbNodes, int crNodes, int shift) {
        int[][] slice = new int[3][cbNodes * crNodes];
        table = new int[3][9 * cbNodes * crNodes];
        columns = cbNodes;
        for (int channel = 0; channel < 3; channel++) {
            int[] values = slice[channel];
            boolean gain = channel == 0;
            Arrays.setAll(values, n -> (gain ? value(1600, 2400, 8191) : value(1900, 6300, 8191)) >> shift << shift);
            Arrays.setAll(table[channel], n -> values[n % values.length]);
        }
        return Parts.slice(axis(cbNodes), axis(crNodes), shift, slice);
    }

    byte[] offsets(int smoothing, int shift) {
        int[] values = new int[table[0].length / 9];
        Arrays.setAll(values, n -> value(0, 500, 2047) >> shift << shift);
        return Parts.offsets(columns, smoothing, shift, values);
    }

    byte[] adjustment(int shift) {
        int[][] changes = new int[3][table[0].length];
        for (int channel = 0; channel < 3; channel++) {
            for (int n = 0; n < table[channel].length; n++) {
                int now = table[channel][n];
                int wanted = value(Math.max(now - 400, 0), Math.min(now + 400, 8191), 8191);
                changes[channel][n] = random.nextBoolean() ? 0 : (wanted - now) / (1 << shift) << shift;
                table[channel][n] += changes[channel][n];
            }
        }
        return Parts.adjustment(columns, shift, changes);
    }

    /** @param thresholds for each plane; -1 leaves its filter as it is */
    byte[] filters(int... thresholds) {
        int[][] changes = new int[3][0];
        for (int plane = 0; plane < 3; plane++) {
            if (thresholds[plane] >= 0) {
                int[] before = filters[plane];
                int[] after = filter(thresholds[plane]);
                changes[plane] =
                        IntStream.range(0, 5).map(k -> after[k] - before[k]).toArray();
                filters[plane] = after;
            }
        }
        return Parts.filters(changes);
    }

    private int[] filter(int threshold) {
        int[] filter = new int[5];
        filter[0] = threshold;
        if (threshold == 0) {
            IntStream.rangeClosed(1, 4).forEach(k -> filter[k] = value(0, 65_535, 65_535) - 32_768);
            return filter;
        }
        int budget = (extreme ? MAX_GAIN : Math.min(MAX_GAIN, 1500 * threshold)) / (2 * threshold);
        // An extreme filter has weights of one sign and spends all its budget, so that its sum can reach the bound.
        int sign = random.nextBoolean() ? 1 : -1;
        for (int k = 3; k >= 0; k--) {
            int cost = (int) Math.pow(9, k % 2);
            int size = k == 0 && extreme
                    ? budget
                    : random.nextInt(Math.max(2 * budget / (k + 2), Math.min(cost, budget)) / cost + 1);
            budget -= size * cost;
            filter[1 + k] = size * (extreme || random.nextBoolean() ? sign : -sign);
        }
        return filter;
    }

    private int[] axis(int count) {
        var nodes = new TreeSet<Integer>();
        if (extreme && count >= 4) {
            nodes.addAll(List.of(0, 1, 4095, 4096));
        }
        while (nodes.size() < count) {
            nodes.add(200 + random.nextInt(3700));
        }
        return nodes.stream().mapToInt(Integer::intValue).toArray();
    }

    private int value(int least, int most, int limit) {
        return extreme && random.nextInt(3) == 0 ? limit * random.nextInt(2) : least + random.nextInt(most - least + 1);
    }
}
