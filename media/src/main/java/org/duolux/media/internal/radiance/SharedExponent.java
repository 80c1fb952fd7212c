package org.duolux.media.internal.radiance;

import org.duolux.media.internal.image.still.Raster;

/** A pixel as three 8-bit mantissas and one exponent (Ward 1991, "Real Pixels"), packed from the top byte down. */
final class SharedExponent {
    /** A mantissa's unit is 2 to the power of the exponent byte less this. */
    private static final int BIAS = 128 + Byte.SIZE;

    private static final int BYTE_MAX = 255;
    private static final float LARGEST = Math.scalb((float) BYTE_MAX, BYTE_MAX - BIAS);

    private SharedExponent() {}

    /** Mantissas are truncated when written, so each stands for the middle of its step. */
    static float decode(int pixel, int channel) {
        int exponent = pixel & BYTE_MAX;
        int mantissa = pixel >> ((Raster.CHANNELS - channel) * Byte.SIZE) & BYTE_MAX;
        return exponent == 0 ? 0 : Math.scalb(mantissa + 0.5f, exponent - BIAS);
    }

    /** What is negative or NaN becomes 0, and what is too large the largest value. */
    static int encode(float red, float green, float blue) {
        float r = clip(red);
        float g = clip(green);
        float b = clip(blue);
        float strongest = Math.max(r, Math.max(g, b));
        if (strongest < Float.MIN_NORMAL) {
            return 0;
        }
        int unit = Math.getExponent(strongest) - (Byte.SIZE - 1);
        int mantissas = ((int) Math.scalb(r, -unit) << Byte.SIZE | (int) Math.scalb(g, -unit)) << Byte.SIZE
                | (int) Math.scalb(b, -unit);
        return mantissas << Byte.SIZE | (unit + BIAS);
    }

    private static float clip(float value) {
        return value > 0 ? Math.min(value, LARGEST) : 0;
    }
}
