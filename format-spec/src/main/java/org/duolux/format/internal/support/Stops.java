package org.duolux.format.internal.support;

/** Base-2 logarithms and powers for work on every pixel, by table. They are good to about one part in a million. */
public final class Stops {
    /** Stops in a factor of ten. */
    public static final double PER_DECADE = Math.log(10) / Math.log(2);

    private static final int TABLE_BITS = 10;
    private static final int STEPS = 1 << TABLE_BITS;
    private static final int MANTISSA_BITS = 23;
    private static final int REST_BITS = MANTISSA_BITS - TABLE_BITS;
    private static final int EXPONENT_BIAS = 127;
    private static final float LIMIT = 126;
    private static final float[] LOGARITHMS = new float[STEPS + 1];
    private static final float[] POWERS = new float[STEPS + 1];

    static {
        for (int i = 0; i <= STEPS; i++) {
            LOGARITHMS[i] = (float) exact(1 + (double) i / STEPS);
            POWERS[i] = (float) Math.pow(2, (double) i / STEPS);
        }
    }

    private Stops() {}

    public static double exact(double ratio) {
        return Math.log(ratio) / Math.log(2);
    }

    /** The logarithm of a number that is not negative. Zero gives -127. */
    public static float of(float ratio) {
        int bits = Float.floatToRawIntBits(ratio) & Integer.MAX_VALUE;
        int step = bits >> REST_BITS & STEPS - 1;
        float between = (bits & (1 << REST_BITS) - 1) * (1f / (1 << REST_BITS));
        float low = LOGARITHMS[step];
        return (bits >> MANTISSA_BITS) - EXPONENT_BIAS + (low + between * (LOGARITHMS[step + 1] - low));
    }

    /** Two to a power, held within the range of a float. */
    public static float toRatio(float stops) {
        double position = ((stops < -LIMIT ? -LIMIT : stops > LIMIT ? LIMIT : stops) + (double) EXPONENT_BIAS) * STEPS;
        int whole = (int) position;
        int step = whole & STEPS - 1;
        float mantissa = POWERS[step] + (float) (position - whole) * (POWERS[step + 1] - POWERS[step]);
        return mantissa * Float.intBitsToFloat(whole >> TABLE_BITS << MANTISSA_BITS);
    }

    /** A positive power, which is zero for a base of zero or less. */
    public static float power(float base, float exponent) {
        return base > 0 ? toRatio(exponent * of(base)) : 0;
    }
}
