package org.duolux.conformance.reference;

import java.util.Arrays;
import java.util.Comparator;

/** The colour table: its two axes and, for each channel, the nodes with Cb running fastest. */
record Lattice(int[] cb, int[] cr, int[][] nodes, int smoothing) {
    static Lattice readSlice(RangeReader in) {
        int[] cb = readAxis(in);
        int[] cr = readAxis(in);
        var table = new Lattice(cb, cr, new int[4][9 * cb.length * cr.length], 0);
        for (int channel = 0; channel < 3; channel++) {
            table.readChannel(in, channel, "slice", 8191);
        }
        return table;
    }

    Lattice withOffsets(RangeReader in) {
        var table = new Lattice(cb, cr, nodes.clone(), in.bits("smoothing", 2));
        table.readChannel(in, 3, "offset", 2047);
        return table;
    }

    private void readChannel(RangeReader in, int channel, String name, int most) {
        int shift = in.bits(name + "_shift", 3);
        Grid t = Grid.of(cb.length, cr.length, (i, j) -> 0);
        for (int j = 0; j < cr.length; j++) {
            for (int i = 0; i < cb.length; i++) {
                int value = (in.integer(name + "_error", "C" + channel) << shift)
                        + t.orZero(i - 1, j)
                        + t.orZero(i, j - 1)
                        - t.orZero(i - 1, j - 1);
                t.set(i, j, Refusal.outside(value, 0, most, "colour-node"));
            }
        }
        nodes[channel] = new int[9 * t.samples().length];
        Arrays.setAll(nodes[channel], n -> t.samples()[n % t.samples().length]);
    }

    private static int[] readAxis(RangeReader in) {
        int[] node = new int[in.bits("count_minus_2", 4) + 2];
        node[0] = Refusal.outside(in.integer("first_node", "G"), 0, 4096, "colour-axis");
        int gap = 0;
        for (int i = 1; i < node.length; i++) {
            gap += in.integer("gap_change", "G");
            node[i] = Refusal.outside(node[i - 1] + gap, node[i - 1] + 1, 4096, "colour-axis");
        }
        return node;
    }

    Lattice adjusted(RangeReader in) {
        int[][] sums = new int[4][nodes[0].length];
        sums[3] = nodes[3];
        for (int channel = 0; channel < 3; channel++) {
            int shift = in.bits("adjustment_shift", 3);
            int[] d = new int[nodes[0].length];
            for (int n = 0; n < d.length; n++) {
                int k = 0;
                for (int back : new int[] {1, cb.length, cb.length * cr.length}) {
                    k += n >= back && d[n - back] != 0 ? 1 : 0;
                }
                d[n] = in.integer("adjustment", channel + "C" + k) << shift;
                sums[channel][n] = Refusal.outside(nodes[channel][n] + d[n], 0, 8191, "colour-node");
            }
        }
        return new Lattice(cb, cr, sums, smoothing);
    }

    int value(int channel, int scaledCb, int scaledCr, int m, Trace trace) {
        int[] p = {position(cb, scaledCb, trace), position(cr, scaledCr, trace), m >> 1};
        int[] stride = {1, cb.length, cb.length * cr.length};
        Integer[] axes = {0, 1, 2};
        Arrays.sort(axes, Comparator.comparingInt(axis -> -(p[axis] & 255)));
        trace.note("tetrahedron", 3 * axes[0] + axes[1]);
        trace.note("luma cell", p[2] >> 8);
        int f1 = p[axes[0]] & 255;
        int f2 = p[axes[1]] & 255;
        int f3 = p[axes[2]] & 255;
        int n0 = (p[0] >> 8) + (p[1] >> 8) * stride[1] + (p[2] >> 8) * stride[2];
        int n1 = n0 + stride[axes[0]];
        int n2 = n1 + stride[axes[1]];
        int n3 = n2 + stride[axes[2]];
        int[] t = nodes[channel];
        return (t[n0] * (256 - f1) + t[n1] * (f1 - f2) + t[n2] * (f2 - f3) + t[n3] * f3 + 128) >> 8;
    }

    private static int position(int[] node, int c, Trace trace) {
        trace.note("position", c < node[0] ? -1 : c < node[node.length - 1] ? 0 : 1);
        if (c < node[0]) {
            return 0;
        }
        for (int i = 0; i + 1 < node.length; i++) {
            if (c < node[i + 1]) {
                return 256 * i + 256 * (c - node[i]) / (node[i + 1] - node[i]);
            }
        }
        return 256 * (node.length - 1) - 1;
    }
}
