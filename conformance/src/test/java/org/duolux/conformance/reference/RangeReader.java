package org.duolux.conformance.reference;

import java.util.HashMap;
import java.util.Map;

/** The range decoder. Contexts are made when they are first named. */
final class RangeReader {
    private final byte[] bytes;
    private final Trace trace;
    private final Map<String, int[]> contexts = new HashMap<>();
    private int position;
    private long range = 1L << 32;
    private long value;

    RangeReader(byte[] bytes, Trace trace) {
        this.bytes = bytes;
        this.trace = trace;
        for (int i = 0; i < 4; i++) {
            value = value * 256 + nextByte();
        }
    }

    int bits(String element, int n) {
        return trace.note(element, bits(n));
    }

    int bit(String element, String context) {
        return trace.note(element, bit(context));
    }

    int integer(String element, String set) {
        if (bit(set + ".zero") == 0) {
            return trace.note(element, 0);
        }
        int e = 0;
        while (e < 17 && bit(set + ".exponent" + e) == 1) {
            e++;
        }
        trace.note("exponent", e);
        int m = 1;
        if (e > 0) {
            int high = bit(set + ".mantissa" + e);
            m = (2 + high) * (1 << (e - 1)) + bits(e - 1);
        }
        return trace.note(element, bit(set + ".sign") == 1 ? -m : m);
    }

    private int nextByte() {
        return position < bytes.length ? bytes[position++] & 255 : 0;
    }

    private int narrow(long split) {
        int b = value >= split ? 1 : 0;
        if (b == 1) {
            value -= split;
            range -= split;
        } else {
            range = split;
        }
        while (range < 1 << 24) {
            value = value * 256 + nextByte();
            range *= 256;
        }
        return b;
    }

    private int bits(int n) {
        int v = 0;
        for (int i = 0; i < n; i++) {
            v = 2 * v + narrow(range >> 1);
        }
        return v;
    }

    private int bit(String context) {
        int[] c = contexts.computeIfAbsent(context, name -> new int[] {16384, 0});
        int b = narrow((range >> 15) * c[0]);
        int shift = 31 - Integer.numberOfLeadingZeros(c[1] + 3);
        if (shift < 6) {
            c[1]++;
        }
        c[0] += ((b == 1 ? 32 : 32736) - c[0]) >> shift;
        return b;
    }
}
