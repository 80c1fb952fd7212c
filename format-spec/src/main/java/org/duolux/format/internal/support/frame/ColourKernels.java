package org.duolux.format.internal.support.frame;

import java.lang.invoke.MethodHandles;
import org.duolux.format.internal.colour.Hlg;
import org.duolux.format.internal.colour.LumaTables;
import org.duolux.format.internal.colour.Uv;
import org.duolux.format.internal.support.Kernels;

/** Floating-point loops between colour spaces. The twins do the same operations in the same order. */
public class ColourKernels {
    public static final ColourKernels CHOSEN =
            Kernels.choose(MethodHandles.lookup(), ColourKernels.class, new ColourKernels());

    /** Light is clamped to this many cd/m² either way, a hundred times the top of the luma scale. */
    static final float LIGHT_LIMIT = 1e12f;

    /** The u'v' denominator of D65 at about 1e-8 cd/m². Added to each pixel, it gives black a chromaticity. */
    static final float BLACK_TERM = 2e-7f;

    static final float BLACK_U = (float) (BLACK_TERM * Uv.WHITE_U);
    static final float BLACK_V = (float) (BLACK_TERM * Uv.WHITE_V);

    /**
     * The least v' of any light. A camera's matrix can put a bright blue below it, at no luminance or less, where Lu'v'
     * would make it black.
     */
    static final float LEAST_V = 0.016f;

    /** Adding this to a float under 2^22 leaves it, rounded, in the low bits. JDK 17 has no vector float-to-int. */
    static final float ROUNDER = 0x1.8p23f;

    static final int ROUNDED_BITS = (1 << 22) - 1;

    /** The bits of x, divided by 5 and taken from this, are within 4 % of x^(-1/5). */
    static final int INVERSE_FIFTH_ROOT_BITS = 0x4C2B_AC00;

    static final int NEWTON_STEPS = 3;
    static final float DARKEST_SCENE = 1e-12f;

    /**
     * Gives each pixel's {@link LumaTables#key luminance key}, and adds its weighted u', weighted v' and weight to the
     * three rows of {@code sums}. The matrix turns RGB into 4X, 9Y and X + 15Y + 3Z. {@code rgb} is
     * left undefined.
     */
    public void rgbToLuv(float[][] rgb, float[] m, float rowWeight, int[] keys, float[][] sums, int from, int to) {
        for (int i = from; i < to; i++) {
            float red = clamp(rgb[0][i], -LIGHT_LIMIT, LIGHT_LIMIT);
            float green = clamp(rgb[1][i], -LIGHT_LIMIT, LIGHT_LIMIT);
            float blue = clamp(rgb[2][i], -LIGHT_LIMIT, LIGHT_LIMIT);
            float fourX = atLeast(red * m[0] + green * m[1] + blue * m[2], 0);
            float sum = red * m[6] + green * m[7] + blue * m[8];
            float nineY = atLeast(red * m[3] + green * m[4] + blue * m[5], atLeast(sum * LEAST_V, 0));
            // The lower bound holds u' and v' under 1 for impossible colours.
            float denominator = atLeast(sum, atLeast(fourX, nineY)) + BLACK_TERM;
            float nits = clamp(nineY * (1f / 9), LumaTables.MIN_NITS, LumaTables.MAX_NITS);
            keys[i] = (Float.floatToRawIntBits(nits) >> LumaTables.KEY_SHIFT) - LumaTables.FIRST_KEY;
            float weight = (float) Math.sqrt((float) Math.sqrt(denominator)) * rowWeight;
            float scale = weight / denominator;
            sums[0][i] += (fourX + BLACK_U) * scale;
            sums[1][i] += (nineY + BLACK_V) * scale;
            sums[2][i] += weight;
        }
    }

    /** Weighted sums of u' or v' to codes. */
    public void divideToCodes(float[] sums, float[] weights, short[] out, int outOffset, int from, int to) {
        for (int i = from; i < to; i++) {
            out[outOffset + i] = (short) round(clamp(sums[i] / weights[i] * Uv.CODES_PER_UNIT, 0, Uv.MAX_CODE));
        }
    }

    public boolean allFinite(float[] row, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!Float.isFinite(row[i])) {
                return false;
            }
        }
        return true;
    }

    /** One row of an affine map, at {@code m[row..row + 3]}, rounded and clamped to {@code 0..last}. */
    public void mixToSteps(short[] a, short[] b, short[] c, float[] m, int row, int last, int[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = round(clamp(a[i] * m[row] + b[i] * m[row + 1] + c[i] * m[row + 2] + m[row + 3], 0, last));
        }
    }

    /** Multiplies scene light by {@link Hlg#displayGain}, whose fifth root comes from Newton's method. */
    public void hlgSceneToDisplay(float[] red, float[] green, float[] blue, float[] weights, int from, int to) {
        for (int i = from; i < to; i++) {
            float scene = atLeast(red[i] * weights[0] + green[i] * weights[1] + blue[i] * weights[2], DARKEST_SCENE);
            int fifthOfBits = (Float.floatToRawIntBits(scene) >> 16) * (0x10000 / 5);
            float root = Float.intBitsToFloat(INVERSE_FIFTH_ROOT_BITS - fifthOfBits);
            for (int step = 0; step < NEWTON_STEPS; step++) {
                float square = root * root;
                root *= square * square * root * scene * -0.2f + 1.2f;
            }
            float square = root * root;
            float gain = square * square * scene * (float) Hlg.PEAK_NITS;
            red[i] *= gain;
            green[i] *= gain;
            blue[i] *= gain;
        }
    }

    private static float atLeast(float value, float low) {
        return value < low ? low : value;
    }

    private static float clamp(float value, float low, float high) {
        return value > high ? high : atLeast(value, low);
    }

    private static int round(float value) {
        return Float.floatToRawIntBits(value + ROUNDER) & ROUNDED_BITS;
    }
}
