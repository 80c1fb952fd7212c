package org.duolux.encoder.internal.base;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.support.frame.Planes;

/**
 * From u'v' to the scaled chroma for which a colour table's slice gives that u'v'. The slice is linear
 * over triangles, so each is inverted exactly and sampled onto a grid.
 */
final class InverseColourTable {
    /** Scaled chroma comes out with this many bits of fraction. */
    static final int FRACTION_BITS = 2;

    private static final int CELL_BITS = 4;
    private static final int CELL = 1 << CELL_BITS;
    private static final int SIDE = (Planes.CODES >> CELL_BITS) + 1;
    private static final int FIELD_BITS = 32;
    private static final long HALVES = (1L | 1L << FIELD_BITS) * (CELL / 2);
    private static final double ON_EDGE = -1e-9;

    private final long[] grid = new long[SIDE * SIDE];

    /** A corner of a triangle: where it lies in the table, and what the table gives there. */
    private record Corner(int cb, int cr, int u, int v) {
        double saturation() {
            return Math.hypot(cb - CrossChannelPredictor.NEUTRAL, cr - CrossChannelPredictor.NEUTRAL);
        }
    }

    InverseColourTable(ColourTable table) {
        int[] slice = table.slice();
        int columns = table.cbAxis().nodeCount();
        IntFunction<Corner> corner = node -> new Corner(
                table.cbAxis().node(node % columns),
                table.crAxis().node(node / columns),
                slice[ColourTable.CHANNELS * node + ColourTable.U] - ColourTable.UV_BIAS,
                slice[ColourTable.CHANNELS * node + ColourTable.V] - ColourTable.UV_BIAS);
        List<List<Corner>> triangles = new ArrayList<>();
        for (int node = 0; node < table.sliceNodes() - columns; node++) {
            if (node % columns < columns - 1) {
                triangles.add(List.of(corner.apply(node), corner.apply(node + 1), corner.apply(node + columns + 1)));
                triangles.add(
                        List.of(corner.apply(node), corner.apply(node + columns), corner.apply(node + columns + 1)));
            }
        }
        // Far outside the gamut the table may fold over itself. The triangle nearest to grey wins.
        triangles.sort(Comparator.comparingDouble(
                triangle -> triangle.stream().mapToDouble(Corner::saturation).sum()));
        triangles.forEach(triangle -> draw(triangle.get(0), triangle.get(1), triangle.get(2)));
        fillGaps();
    }

    /** Converts {@code count} samples from {@code offset}. */
    void apply(Planes luv, Planes base, int offset, int count) {
        short[] us = luv.plane(1);
        short[] vs = luv.plane(2);
        short[] cb = base.plane(1);
        short[] cr = base.plane(2);
        for (int i = offset; i < offset + count; i++) {
            int x = us[i] & (CELL - 1);
            int y = vs[i] & (CELL - 1);
            int first = (vs[i] >> CELL_BITS) * SIDE + (us[i] >> CELL_BITS);
            int high = Math.max(x, y);
            int low = Math.min(x, y);
            int second = first + 1 + ((x - y) >> 31 & (SIDE - 1));
            long sum =
                    HALVES + grid[first] * (CELL - high) + grid[second] * (high - low) + grid[first + SIDE + 1] * low;
            cb[i] = (short) (sum >> CELL_BITS);
            cr[i] = (short) (sum >> (FIELD_BITS + CELL_BITS));
        }
    }

    private void draw(Corner a, Corner b, Corner c) {
        double area = (double) (b.u - a.u) * (c.v - a.v) - (double) (c.u - a.u) * (b.v - a.v);
        int left = Math.max(0, Math.min(a.u, Math.min(b.u, c.u)) / CELL);
        int right = Math.min(SIDE - 1, Math.max(a.u, Math.max(b.u, c.u)) / CELL);
        int top = Math.max(0, Math.min(a.v, Math.min(b.v, c.v)) / CELL);
        int bottom = Math.min(SIDE - 1, Math.max(a.v, Math.max(b.v, c.v)) / CELL);
        for (int y = top; y <= bottom && area != 0; y++) {
            for (int x = left; x <= right; x++) {
                double u = x * CELL - a.u;
                double v = y * CELL - a.v;
                double towardsB = (u * (c.v - a.v) - v * (c.u - a.u)) / area;
                double towardsC = (v * (b.u - a.u) - u * (b.v - a.v)) / area;
                double rest = 1 - towardsB - towardsC;
                if (grid[y * SIDE + x] == 0 && Math.min(rest, Math.min(towardsB, towardsC)) >= ON_EDGE) {

                    long cb = Math.round((rest * a.cb + towardsB * b.cb + towardsC * c.cb) * (1 << FRACTION_BITS));
                    long cr = Math.round((rest * a.cr + towardsB * b.cr + towardsC * c.cr) * (1 << FRACTION_BITS));
                    grid[y * SIDE + x] = cb | cr << FIELD_BITS;
                }
            }
        }
    }

    /** A colour that the table cannot give takes the nearest that it can; the residual may then put it right. */
    private void fillGaps() {
        Deque<Integer> frontier = new ArrayDeque<>();
        IntStream.range(0, grid.length).filter(point -> grid[point] != 0).forEach(frontier::add);
        while (!frontier.isEmpty()) {
            int point = frontier.remove();
            int x = point % SIDE;
            for (int neighbour :
                    new int[] {x > 0 ? point - 1 : point, x < SIDE - 1 ? point + 1 : point, point - SIDE, point + SIDE
                    }) {
                if (neighbour >= 0 && neighbour < grid.length && grid[neighbour] == 0) {
                    grid[neighbour] = grid[point];
                    frontier.add(neighbour);
                }
            }
        }
    }
}
