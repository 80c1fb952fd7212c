package org.duolux.conformance.reference;

import org.jspecify.annotations.Nullable;

/** A curve. */
record Knots(int s, int[] knot) {
    static Knots read(RangeReader in, @Nullable Knots earlier, int most) {
        int s = Refusal.outside(in.bits("log2_spacing", 4), 4, 12, "curve-spacing");
        boolean relative = in.bits("relative", 1) == 1;
        Refusal.unless(!relative || earlier != null, "curve-reference");
        boolean secondOrder = in.bits("second_order", 1) == 1;
        int[] knot = new int[(4096 >> s) + 1];
        int last = 0;
        int slope = 0;
        int e = 0;
        for (int i = 0; i < knot.length; i++) {
            e = in.integer("knot_error", e == 0 ? "C0" : "C1");
            int d = last + slope + e;
            knot[i] = Refusal.outside(d + (relative ? earlier.at(Math.min(i << s, 4095)) : 0), 0, most, "curve-knot");
            slope = secondOrder && i > 0 ? d - last : 0;
            last = d;
        }
        return new Knots(s, knot);
    }

    int at(int x) {
        int i = x >> s;
        return knot[i] + (((knot[i + 1] - knot[i]) * (x - (i << s)) + (1 << (s - 1))) >> s);
    }
}
