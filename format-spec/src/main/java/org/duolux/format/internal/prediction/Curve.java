package org.duolux.format.internal.prediction;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.duolux.format.internal.support.frame.Planes;
import org.jspecify.annotations.Nullable;

/** An immutable function of a 12-bit code: straight lines between evenly spaced knots. */
public final class Curve {
    public static final int MAX_VALUE = Short.MAX_VALUE;
    public static final int MIN_SPACING_BITS = 4;

    /** {@link #segments()} has room for at least this many. */
    public static final int LEAST_SEGMENTS = 64;

    private final int spacingBits;
    private final int[] knots;
    private final int highest;
    private final short[] segments;
    private volatile short @Nullable [] table;

    /** @param knots the values at codes 0, 2^spacingBits and so on up to 4096 */
    public Curve(int spacingBits, int[] knots) {
        if (knots.length != knotCount(spacingBits) || Arrays.stream(knots).anyMatch(k -> k < 0 || k > MAX_VALUE)) {
            throw new IllegalArgumentException(
                    "a curve needs " + knotCount(spacingBits) + " knots from 0 to " + MAX_VALUE);
        }
        this.spacingBits = spacingBits;
        this.knots = knots.clone();
        this.highest = Arrays.stream(knots).max().orElse(0);
        int room = Math.max(knots.length - 1, LEAST_SEGMENTS);
        this.segments = new short[2 * room];
        for (int i = 0; i < knots.length - 1; i++) {
            segments[i] = (short) knots[i];
            segments[room + i] = (short) (knots[i + 1] - knots[i]);
        }
    }

    /** Samples a function of the code at the knots, rounding and clamping its values. */
    public static Curve sampling(int spacingBits, IntToDoubleFunction function) {
        int[] knots = new int[knotCount(spacingBits)];
        Arrays.setAll(knots, i ->
                (int) Math.round(Math.min(Math.max(function.applyAsDouble(i << spacingBits), 0), MAX_VALUE)));
        return new Curve(spacingBits, knots);
    }

    public static Curve constant(int value) {
        return new Curve(Planes.BITS, new int[] {value, value});
    }

    public static int knotCount(int spacingBits) {
        return (Planes.CODES >> spacingBits) + 1;
    }

    public int spacingBits() {
        return spacingBits;
    }

    public int knot(int index) {
        return knots[index];
    }

    int highest() {
        return highest;
    }

    public int at(int code) {
        int index = code >> spacingBits;
        int rise = (knots[index + 1] - knots[index]) * (code - (index << spacingBits));
        return knots[index] + ((rise + (1 << (spacingBits - 1))) >> spacingBits);
    }

    /** Stores the values at {@code count} codes. */
    public void apply(short[] codes, int offset, short[] out, int outOffset, int count) {
        PredictionKernels.CHOSEN.applyCurve(this, MAX_VALUE, codes, offset, out, outOffset, 0, count);
    }

    /** Each segment's first knot and, in the second half, its rise. Shared: do not change it. */
    public short[] segments() {
        return segments;
    }

    /** The value at every code. Shared: do not change it. */
    public short[] table() {
        short[] values = table;
        if (values == null) {
            values = new short[Planes.CODES];
            for (int code = 0; code < values.length; code++) {
                values[code] = (short) at(code);
            }
            table = values;
        }
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Curve curve && Arrays.equals(knots, curve.knots);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(knots);
    }

    @Override
    public String toString() {
        return "Curve" + Arrays.toString(knots);
    }
}
