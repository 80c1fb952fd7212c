package org.duolux.viewer.internal;

/** Indexes tables by the top bits of a float: 256 entries a stop, with no logarithm to take. */
final class LuminanceKeys {
    private static final int SHIFT = 15;
    private static final int FIRST = Float.floatToRawIntBits(0x1p-14f) >> SHIFT;

    static final int COUNT = (Float.floatToRawIntBits(0x1p34f) >> SHIFT) - FIRST;

    private LuminanceKeys() {}

    static int of(float nits) {
        return Math.min(Math.max((Float.floatToRawIntBits(nits) >> SHIFT) - FIRST, 0), COUNT - 1);
    }

    /** The luminance in the middle of a key's range. */
    static float nits(int key) {
        return Float.intBitsToFloat((key + FIRST) << SHIFT | 1 << (SHIFT - 1));
    }
}
