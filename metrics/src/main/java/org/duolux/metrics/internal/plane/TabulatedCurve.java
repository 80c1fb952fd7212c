package org.duolux.metrics.internal.plane;

import java.util.function.DoubleUnaryOperator;

/**
 * A smooth function of a positive quantity, interpolated from a table. The table is indexed by the leading bits of the
 * float itself, so its nodes are spaced nearly evenly in the logarithm and a look-up needs no logarithm.
 */
public final class TabulatedCurve {
    /** Leaves 8 bits of the mantissa, or 256 nodes an octave: a power law is then off by under 2 parts in a million. */
    private static final int FRACTION_BITS = 15;

    private static final int FRACTION_MASK = (1 << FRACTION_BITS) - 1;
    private static final float FRACTION_UNIT = 1f / (1 << FRACTION_BITS);
    private static final int TOP_BITS = Float.floatToRawIntBits(1);

    private final float scale;
    private final int bottomBits;
    private final float[] nodes;

    /**
     * Tabulates a function.
     *
     * @param lowest the table reaches at least this far down; arguments below it take the value at its end
     * @param highest larger arguments count as this. It is a node, so the function may have a corner there
     */
    public TabulatedCurve(DoubleUnaryOperator function, double lowest, double highest) {
        scale = (float) (1 / highest);
        bottomBits = Float.floatToRawIntBits((float) (lowest / highest)) & ~FRACTION_MASK;
        nodes = new float[((TOP_BITS - bottomBits) >> FRACTION_BITS) + 2];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] =
                    (float) function.applyAsDouble(highest * Float.intBitsToFloat(bottomBits + (i << FRACTION_BITS)));
        }
    }

    /** The function's value. Negative arguments and NaN count as the lowest. */
    public float at(float argument) {
        int bits = argument > 0 ? Float.floatToRawIntBits(argument * scale) : 0;
        int offset = Math.min(Math.max(bits, bottomBits), TOP_BITS) - bottomBits;
        int node = offset >> FRACTION_BITS;
        return nodes[node] + (nodes[node + 1] - nodes[node]) * ((offset & FRACTION_MASK) * FRACTION_UNIT);
    }
}
