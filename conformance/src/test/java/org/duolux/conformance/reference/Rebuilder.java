package org.duolux.conformance.reference;

import java.util.ArrayList;
import java.util.List;

/** The decoding of one picture. */
final class Rebuilder {
    private static final int[][] DIRECTIONS = {{1, 0}, {0, 1}};

    private final State state;
    private final Trace trace;
    private final Grid bin;
    private final Picture prediction;

    /** @param before the differences along motion, as are {@code after} */
    Rebuilder(State state, Picture base, Picture before, Picture after, Trace trace) {
        this.state = state;
        this.trace = trace;
        Grid y = restored(base, 0, before, after);
        Grid cb = restored(base, 1, before, after);
        Grid cr = restored(base, 2, before, after);
        Grid m = cb.map((i, j) -> state.chroma == 3
                ? y.at(i, j)
                : (y.at(2 * i, 2 * j)
                                + y.at(2 * i + 1, 2 * j)
                                + y.at(2 * i, 2 * j + 1)
                                + y.at(2 * i + 1, 2 * j + 1)
                                + 2)
                        >> 2);
        Grid gain = debanded(channel(0, cb, cr, m), state.table.smoothing(), 16382);
        Grid offset = debanded(channel(3, cb, cr, m), state.table.smoothing(), 16382);
        Grid u = channel(1, cb, cr, m);
        Grid v = channel(2, cb, cr, m);
        bin = y.map((i, j) -> clip12("clip bin", 256 + (((y.at(i, j) - 256) * atLuma(gain, i, j) + 1024) >> 11)));
        prediction = new Picture(
                12,
                List.of(
                        bin.map((i, j) -> luma(bin.at(i, j), atLuma(offset, i, j))),
                        u.map((i, j) -> clip12("clip U", u.at(i, j) - 2048)),
                        v.map((i, j) -> clip12("clip V", v.at(i, j) - 2048))));
    }

    Picture prediction() {
        return prediction;
    }

    private int clip12(String name, long value) {
        return trace.clip(name, value, 0, 4095);
    }

    private Grid restored(Picture base, int plane, Picture before, Picture after) {
        Grid filtered = state.classed[plane].threshold() > 0
                ? state.classed[plane].apply(base, plane, before.plane(plane), after.plane(plane), trace)
                : filtered(base, plane);
        return debanded(filtered, state.debandLevels[plane], state.debandThreshold[plane]);
    }

    private Grid filtered(Picture base, int plane) {
        Grid b = base.plane(plane);
        int n = base.depth();
        return b.map((x, y) -> {
            int sum = 0;
            for (int d = 0; d < 2; d++) {
                for (int l = 0; l < 2; l++) {
                    int limit = state.threshold[plane] * new int[] {1, 9}[l];
                    for (int s = -1; s <= 1; s += 2) {
                        int difference = b.at(x + s * DIRECTIONS[d][0], y + s * DIRECTIONS[d][1]) - b.at(x, y);
                        sum += state.weight[plane][2 * d + l] * Math.min(Math.max(difference, -limit), limit);
                    }
                }
            }
            if (sum != 0) {
                trace.note("filtered depth", n);
            }
            return clip12("clip restored", (b.at(x, y) << (12 - n)) + ((sum + (1 << (n - 6))) >> (n - 5)));
        });
    }

    private Grid debanded(Grid plane, int levels, int t) {
        Grid p = plane;
        for (int k = 0; k < levels; k++) {
            p = step(step(p, 0, 1 << k, t), 1 << k, 0, t);
        }
        return p;
    }

    private Grid step(Grid p, int dx, int dy, int t) {
        return p.map((x, y) -> {
            int c = p.at(x, y);
            if (x < dx || y < dy || x + dx >= p.width() || y + dy >= p.height()) {
                return c;
            }
            int a = p.at(x - dx, y - dy);
            int b = p.at(x + dx, y + dy);
            int bend = a + b - 2 * c;
            if (Math.abs(bend) > t || Math.abs(b - a) >> 3 > t) {
                trace.note("step held by bend", Math.abs(bend) > t ? 1 : 0);
                return c;
            }
            int change = (bend + (bend < 0 ? 1 : 2)) >> 2;
            if (change != 0) {
                trace.note(dx == 0 ? "step down" : "step across", dx + dy);
            }
            return c + change;
        });
    }

    private int luma(int binHere, int offset) {
        int e = clip12("clip offset", clip12("clip L", state.reconstruction.at(binHere)) - offset);
        return state.lumaCurve == null ? e : clip12("clip luma curve", state.lumaCurve.at(e));
    }

    private Grid channel(int channel, Grid cb, Grid cr, Grid m) {
        return m.map((x, y) -> state.table.value(
                channel, scaled(cb.at(x, y), m.at(x, y)), scaled(cr.at(x, y), m.at(x, y)), m.at(x, y), trace));
    }

    private int scaled(int c, int m) {
        return clip12("clip scaled", 2048 + (((c - 2048) * state.chromaScale.at(m) + 512) >> 10));
    }

    private int atLuma(Grid term, int x, int y) {
        if (state.chroma == 3) {
            return term.at(x, y);
        }
        int kx = state.chroma == 1 ? 1 : 2 * (x % 2);
        int ky = state.chroma == 2 ? 2 * (y % 2) : 1;
        int farX = (x >> 1) + (x % 2 == 0 ? -1 : 1);
        int farY = (y >> 1) + (y % 2 == 0 ? -1 : 1);
        return ((4 - kx) * (4 - ky) * term.at(x >> 1, y >> 1)
                        + kx * (4 - ky) * term.at(farX, y >> 1)
                        + (4 - kx) * ky * term.at(x >> 1, farY)
                        + kx * ky * term.at(farX, farY)
                        + 8)
                >> 4;
    }

    Picture withResidual(Picture residual) {
        List<Grid> planes = new ArrayList<>();
        for (int plane = 0; plane < 3; plane++) {
            Grid p = prediction.plane(plane);
            Grid r = residual.plane(plane);
            Refusal.unless(
                    residual.depth() == 8 && r.width() == p.width() && r.height() == p.height(), "residual-format");
            Grid step = p.map(
                    plane == 0
                            ? (x, y) -> state.lumaStep.at(bin.at(x, y))
                            : plane == 1 ? (x, y) -> state.uStep : (x, y) -> state.vStep);
            planes.add(p.map((x, y) ->
                    clip12("clip residual", p.at(x, y) + (((r.at(x, y) - 128) * step.at(x, y) + 8) >> 4))));
        }
        return new Picture(12, planes);
    }

    Picture corrected(Picture picture, RangeReader in) {
        List<Grid> planes = new ArrayList<>();
        for (int plane = 0; plane < 3; plane++) {
            Grid p = picture.plane(plane);
            long step = in.bits("correction_step", 12);
            Grid level = p.map((x, y) -> 0);
            if (step != 0) {
                trace.note("corrected plane", plane);
                readLevels(in, plane, level);
            }
            planes.add(p.map((x, y) -> clip12("clip corrected", p.at(x, y) + level.at(x, y) * step)));
        }
        return new Picture(12, planes);
    }

    private void readLevels(RangeReader in, int plane, Grid level) {
        Grid flag = Grid.of((level.width() + 7) / 8, (level.height() + 7) / 8, (x, y) -> 0);
        for (int row = 0; row < flag.height(); row++) {
            if (in.bit("row_coded", plane + "F3") == 0) {
                continue;
            }
            for (int block = 0; block < flag.width(); block++) {
                int k = flag.orZero(block, row - 1) + flag.orZero(block - 1, row);
                flag.set(block, row, in.bit("block_coded", plane + "F" + k));
            }
            for (int y = 8 * row; y < Math.min(8 * row + 8, level.height()); y++) {
                for (int x = 0; x < level.width(); x++) {
                    if (flag.at(x / 8, row) == 1) {
                        level.set(
                                x,
                                y,
                                in.integer(
                                        "level",
                                        plane + "C" + trace.note("level context", context(level, flag, x, y))));
                    }
                }
            }
        }
    }

    private static int context(Grid level, Grid flag, int x, int y) {
        int left = level.orZero(x - 1, y);
        int above = level.orZero(x, y - 1);
        int a = Math.abs(left) + Math.abs(above);
        if (flag.orZero((x + 1) / 8, y / 8) == 1) {
            a += Math.abs(level.orZero(x + 1, y - 1));
        }
        return 3 * Math.min(32 - Integer.numberOfLeadingZeros(a), 9) + Integer.signum(left + above) + 1;
    }
}
