package org.duolux.decoder.internal.display;

import java.util.function.DoubleUnaryOperator;

/**
 * A smooth curve over positive floats, tabulated at 1024 points an octave and interpolated, in place of calls to
 * {@code pow} and {@code log}. Arguments outside the table, and NaN, go to the curve itself.
 */
public final class CurveTable {
    private static final int FRACTION_BITS = 23 - 10;
    private static final float FRACTION_UNIT = 1f / (1 << FRACTION_BITS);
    private static final float LOWEST = 0x1p-40f;
    private static final int LOWEST_BITS = Float.floatToRawIntBits(LOWEST);

    private final DoubleUnaryOperator curve;
    private final float highest;
    private final float atZero;
    private final float[] values;

    public CurveTable(DoubleUnaryOperator curve, float highest) {
        this.curve = curve;
        this.atZero = (float) curve.applyAsDouble(0);
        int last = (Float.floatToRawIntBits(highest) - LOWEST_BITS) >> FRACTION_BITS;
        this.highest = argument(last);
        this.values = new float[last + 1];
        for (int i = 0; i <= last; i++) {
            values[i] = (float) curve.applyAsDouble(argument(i));
        }
    }

    public float apply(float x) {
        if (!(x >= LOWEST && x < highest)) {
            return x == 0 ? atZero : (float) curve.applyAsDouble(x);
        }
        int bits = Float.floatToRawIntBits(x) - LOWEST_BITS;
        int i = bits >> FRACTION_BITS;
        float fraction = (bits - (i << FRACTION_BITS)) * FRACTION_UNIT;
        return values[i] + fraction * (values[i + 1] - values[i]);
    }

    private static float argument(int index) {
        return Float.intBitsToFloat(LOWEST_BITS + (index << FRACTION_BITS));
    }
}
