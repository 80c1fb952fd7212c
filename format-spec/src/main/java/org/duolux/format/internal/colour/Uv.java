package org.duolux.format.internal.colour;

/** CIE 1976 u'v' chromaticity as 12-bit codes: sixteen times finer than the 8 bits of Mantiuk 2006, §5.3.2. */
public final class Uv {
    public static final int CODES_PER_UNIT = 410 * 16;
    public static final int MAX_CODE = 4095;

    /** The chromaticity given to black: D65. */
    public static final double WHITE_U = 0.19783;

    public static final double WHITE_V = 0.46832;

    /** Turns XYZ into the numerators 4X and 9Y and their common denominator X + 15Y + 3Z. */
    public static final Matrix3 FROM_XYZ = Matrix3.ofRows(4, 0, 0, 0, 9, 0, 1, 15, 3);

    /** Turns the codes (u, v, 1) into XYZ multiplied by v / Y. */
    public static final Matrix3 TO_XYZ = Matrix3.ofRows(9.0 / 4, 0, 0, 0, 1, 0, -3.0 / 4, -5, 3.0 * CODES_PER_UNIT);

    private Uv() {}

    /** The unrounded, unclamped codes of a colour. */
    public static double[] encode(double x, double y, double z) {
        double[] terms = FROM_XYZ.apply(x, y, z);
        return terms[2] > 0
                ? new double[] {CODES_PER_UNIT * terms[0] / terms[2], CODES_PER_UNIT * terms[1] / terms[2]}
                : new double[] {CODES_PER_UNIT * WHITE_U, CODES_PER_UNIT * WHITE_V};
    }
}
