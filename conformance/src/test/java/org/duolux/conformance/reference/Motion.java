package org.duolux.conformance.reference;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The search for motion, and the differences along it. */
final class Motion {
    private static final int[][] H = {
        {0, 0, 32, 0, 0, 0},
        {1, -3, 30, 5, -1, 0},
        {1, -5, 29, 9, -2, 0},
        {1, -5, 25, 14, -4, 1},
        {1, -5, 20, 20, -5, 1},
        {1, -4, 14, 25, -5, 1},
        {0, -2, 9, 29, -5, 1},
        {0, -1, 5, 30, -3, 1}
    };

    private record Vectors(Grid x, Grid y) {}

    private Motion() {}

    static Grid tenBits(Picture picture, int plane) {
        Grid b = picture.plane(plane);
        return b.map((x, y) -> b.at(x, y) << 2 >> (picture.depth() - 8));
    }

    static Grid halved(Grid p) {
        return Grid.of(
                (p.width() + 1) / 2,
                (p.height() + 1) / 2,
                (x, y) -> (p.at(2 * x, 2 * y)
                                + p.at(2 * x + 1, 2 * y)
                                + p.at(2 * x, 2 * y + 1)
                                + p.at(2 * x + 1, 2 * y + 1)
                                + 2)
                        >> 2);
    }

    static Picture differences(Picture base, @Nullable Picture neighbour, Trace trace) {
        if (neighbour == null) {
            return new Picture(
                    10,
                    base.planes().stream().map(plane -> plane.map((x, y) -> 0)).toList());
        }
        Vectors m = search(tenBits(base, 0), tenBits(neighbour, 0), 0, trace);
        return new Picture(
                10,
                IntStream.range(0, 3)
                        .mapToObj(plane -> differences(
                                tenBits(base, plane),
                                tenBits(neighbour, plane),
                                m,
                                base.plane(plane).width() < base.plane(0).width() ? 1 : 0,
                                trace))
                        .toList());
    }

    private static Vectors search(Grid p, Grid other, int level, Trace trace) {
        Grid zero = Grid.of((p.width() + 15) / 16, (p.height() + 15) / 16, (i, j) -> 0);
        Vectors n = level == 3 ? new Vectors(zero, zero) : search(halved(p), halved(other), level + 1, trace);
        var m = new Vectors(zero.map(zero::at), zero.map(zero::at));
        for (int j = 0; j < zero.height(); j++) {
            for (int i = 0; i < zero.width(); i++) {
                int[] v = vector(cost(p, other, 16 * i, 16 * j), n, i, j, level, trace);
                m.x.set(i, j, v[0]);
                m.y.set(i, j, v[1]);
            }
        }
        return m;
    }

    private static Grid.Formula cost(Grid p, Grid other, int left, int top) {
        return (vx, vy) -> IntStream.range(0, 256)
                .map(k -> Math.min(
                        Math.abs(p.at(left + k % 16, top + k / 16) - other.at(left + k % 16 + vx, top + k / 16 + vy)),
                        255))
                .sum();
    }

    private static int[] vector(Grid.Formula cost, Vectors n, int i, int j, int level, Trace trace) {
        int[] v = {0, 0};
        int a = i % 2 == 0 ? -1 : 1;
        int b = j % 2 == 0 ? -1 : 1;
        for (int[] d : new int[][] {{0, 0}, {a, 0}, {0, b}, {a, b}}) {
            int[] u = {2 * n.x.at((i >> 1) + d[0], (j >> 1) + d[1]), 2 * n.y.at((i >> 1) + d[0], (j >> 1) + d[1])};
            v = cost.at(u[0], u[1]) < cost.at(v[0], v[1]) ? u : v;
        }
        int steps = 0;
        for (; steps < (level == 3 ? 12 : 4); steps++) {
            int[] best = v;
            for (int[] u : new int[][] {{v[0] - 1, v[1]}, {v[0] + 1, v[1]}, {v[0], v[1] - 1}, {v[0], v[1] + 1}}) {
                best = cost.at(u[0], u[1]) < cost.at(best[0], best[1]) ? u : best;
            }
            if (best == v) {
                break;
            }
            v = best;
        }
        trace.note(level == 3 ? "first steps" : "steps", steps);
        return level > 0 ? v : new int[] {8 * v[0] + eighths(cost, v, 1, 0), 8 * v[1] + eighths(cost, v, 0, 1)};
    }

    private static int eighths(Grid.Formula cost, int[] v, int dx, int dy) {
        int here = cost.at(v[0], v[1]);
        int lean = cost.at(v[0] - dx, v[1] - dy) - cost.at(v[0] + dx, v[1] + dy);
        int bend = cost.at(v[0] - dx, v[1] - dy) + cost.at(v[0] + dx, v[1] + dy) - 2 * here;
        return bend <= 0 || here == 0
                ? 0
                : Integer.signum(lean) * Math.min((8 * Math.abs(lean) + bend) / (2 * bend), 4);
    }

    private static Grid differences(Grid a, Grid other, Vectors m, int s, Trace trace) {
        int side = 16 >> s;
        IntUnaryOperator share = z -> ((16 * ((z + side / 2) % side) + 8) / side + 1) >> 1;
        return a.map((x, y) -> {
            int sum = 0;
            for (int k = 0; k < 4; k++) {
                int i = (x + side / 2) / side - 1 + k % 2;
                int j = (y + side / 2) / side - 1 + k / 2;
                int vx = m.x.at(i, j) >> s;
                int vy = m.y.at(i, j) >> s;
                trace.note("eighths across", vx & 7);
                trace.note("eighths down", vy & 7);
                int moved = taps(
                        vy & 7, r -> taps(vx & 7, c -> other.at(x + (vx >> 3) + c, y + (vy >> 3) + r), trace), trace);
                sum += (k % 2 == 1 ? share.applyAsInt(x) : 8 - share.applyAsInt(x))
                        * (k / 2 == 1 ? share.applyAsInt(y) : 8 - share.applyAsInt(y))
                        * moved;
            }
            return ((sum + 32) >> 6) - a.at(x, y);
        });
    }

    private static int taps(int f, IntUnaryOperator g, Trace trace) {
        int sum = 16;
        for (int k = -2; k <= 3; k++) {
            sum += H[f][k + 2] == 0 ? 0 : H[f][k + 2] * g.applyAsInt(k);
        }
        return sum >> 5 >= 0 && sum >> 5 <= 1023 ? sum >> 5 : trace.clip("clip moved", sum >> 5, 0, 1023);
    }
}
