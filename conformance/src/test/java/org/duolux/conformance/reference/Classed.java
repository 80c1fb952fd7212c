package org.duolux.conformance.reference;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The classed filter of one plane. */
record Classed(int threshold, int[][] weight) {
    private static final int[][] ALONG = {{1, 0}, {0, 1}, {2, 0}, {0, 2}, {1, 1}, {-1, 1}};

    static Classed off(int plane) {
        return new Classed(0, new int[16][plane == 0 ? 17 : 21]);
    }

    Classed changed(RangeReader in) {
        if (in.bits("classed_changes", 1) == 0) {
            return this;
        }
        var next = new Classed(in.bits("classed_threshold", 6), new int[16][weight[0].length]);
        int[] common = changes(in);
        for (int c = 0; c < 16; c++) {
            int[] own = changes(in);
            for (int k = 0; k < own.length; k++) {
                next.weight[c][k] = Refusal.outside(weight[c][k] + common[k] + own[k], -50, 50, "classed-weight");
            }
        }
        return next;
    }

    private int[] changes(RangeReader in) {
        int[] changes = new int[weight[0].length];
        if (in.bit("any_change", "F") == 1) {
            for (int k = 0; k < changes.length; k++) {
                changes[k] =
                        in.integer("tap_change", "C" + (k == 0 ? 0 : k >= changes.length - 4 ? 3 : k % 2 == 1 ? 1 : 2));
            }
        }
        return changes;
    }

    boolean followsMotion() {
        return threshold > 0
                && Arrays.stream(weight)
                        .anyMatch(w -> Arrays.stream(w, w.length - 4, w.length).anyMatch(k -> k != 0));
    }

    /** @param before the differences along motion, as are {@code after} */
    Grid apply(Picture base, int plane, Grid before, Grid after, Trace trace) {
        Grid a = Motion.tenBits(base, plane);
        Grid luma = Motion.tenBits(base, 0);
        Grid guide = a.width() == luma.width() ? luma : Motion.halved(luma);
        trace.note("classed depth", base.depth());
        return a.map((x, y) -> {
            int r = 4 * (y >> 2) + 1;
            int[] w = weight[
                    plane == 0
                            ? trace.note("luma class", lumaClass(a, x, r))
                            : trace.note("chroma class", Math.min(Math.max((a.at(x, r) >> 4) - 24, 0), 15))];
            int still = plane == 0 ? 6 : 8;
            int sum = w[0];
            for (int k = 0; k < still; k++) {
                boolean guided = plane > 0 && k >= 4;
                Grid p = guided ? guide : a;
                int[] d = ALONG[guided ? k - 4 : k];
                int e = guided ? Math.min(4 * threshold, 63) : threshold;
                sum += term(w, k, p.at(x - d[0], y - d[1]) - p.at(x, y), p.at(x + d[0], y + d[1]) - p.at(x, y), e);
            }
            sum += term(w, still, before.at(x, y), after.at(x, y), threshold);
            sum += term(
                    w,
                    still + 1,
                    (before.at(x - 1, y) + before.at(x + 1, y)) >> 1,
                    (after.at(x - 1, y) + after.at(x + 1, y)) >> 1,
                    threshold);
            return trace.clip(
                    "clip classed", (base.plane(plane).at(x, y) << (12 - base.depth())) + ((sum + 1) >> 1), 0, 4095);
        });
    }

    private static int term(int[] w, int k, int a, int b, int e) {
        IntUnaryOperator both = l -> Math.min(Math.max(a, -l), l) + Math.min(Math.max(b, -l), l);
        return (w[2 * k + 1] * both.applyAsInt(e) + w[2 * k + 2] * both.applyAsInt(Math.min(8 * e, 255)) + 8) >> 4;
    }

    private int lumaClass(Grid a, int x, int r) {
        int h = bends(a, x, r, 1, 0);
        int v = bends(a, x, r, 0, 1);
        int f = bends(a, x, r, 1, 1);
        int g = bends(a, x, r, -1, 1);
        int upright = Math.max(h, v) - 2 * Math.min(h, v);
        int slanted = (3 * (Math.max(f, g) - 2 * Math.min(f, g))) >> 2;
        int direction = Math.max(upright, slanted) <= 0 ? 0 : upright > slanted ? (h > v ? 2 : 1) : (f > g ? 4 : 3);
        return h + v < threshold
                ? 0
                : 1 + direction + (h + v >= 5 * threshold ? 5 : 0) + (h + v >= 20 * threshold ? 5 : 0);
    }

    private static int bends(Grid a, int x, int r, int dx, int dy) {
        int sum = 0;
        for (int q = r; q <= r + 1; q++) {
            for (int p = x - 2; p <= x + 2; p++) {
                sum += Math.abs(2 * a.at(p, q) - a.at(p - dx, q - dy) - a.at(p + dx, q + dy));
            }
        }
        return sum >> 2;
    }
}
