package org.duolux.format.internal.support;

/** IEEE 754 binary16 numbers, held in the low 16 bits of an int. */
public final class Half {
    public static final float MAX_VALUE = 65504;
    public static final float MIN_NORMAL = 0x1p-14f;
    public static final int SIGN = 0x8000;

    private static final int INFINITY = 0x7c00;
    private static final int NAN = 0x7e00;
    private static final int FRACTION_BITS = 10;
    private static final int DROPPED_BITS = 23 - FRACTION_BITS;
    private static final int BIAS_DIFFERENCE = (127 - 15) << FRACTION_BITS;
    private static final int FLOAT_INFINITY = 0x7f80_0000;
    private static final float MIN_VALUE = 0x1p-24f;
    private static final float[] FLOATS = new float[1 << Short.SIZE];

    static {
        for (int bits = 0; bits < SIGN; bits++) {
            float value;
            if (bits < 1 << FRACTION_BITS) {
                value = bits * MIN_VALUE;
            } else if (bits < INFINITY) {
                value = Float.intBitsToFloat((bits + BIAS_DIFFERENCE) << DROPPED_BITS);
            } else {
                value = Float.intBitsToFloat(FLOAT_INFINITY | bits << DROPPED_BITS);
            }
            FLOATS[bits] = value;
            FLOATS[bits | SIGN] = -value;
        }
    }

    private Half() {}

    public static float toFloat(int bits) {
        return FLOATS[bits & 0xffff];
    }

    /** The nearest half; a tie goes to the even one, and what is too large to infinity. */
    public static int fromFloat(float value) {
        int sign = Float.floatToRawIntBits(value) >>> Short.SIZE & SIGN;
        float magnitude = Math.abs(value);
        if (magnitude >= MIN_NORMAL) {
            int bits = Float.floatToRawIntBits(magnitude);
            int rounded = (bits + (1 << (DROPPED_BITS - 1)) - 1 + (bits >> DROPPED_BITS & 1)) >> DROPPED_BITS;
            return sign | Math.min(rounded - BIAS_DIFFERENCE, INFINITY);
        }
        return Float.isNaN(value) ? NAN : sign | (int) Math.rint(magnitude / MIN_VALUE);
    }

    public static boolean isFinite(int bits) {
        return (bits & INFINITY) != INFINITY;
    }
}
