package org.duolux.format.internal.entropy;

import java.util.Arrays;

/** Adaptive probabilities for a group of binary decisions. Each learns fast at first and then settles. */
public final class Contexts {
    static final int PROBABILITY_BITS = 15;

    /** The longest binary exponent of a coded integer. */
    static final int MAX_EXPONENT = 17;

    static final int ZERO = 0;
    static final int SIGN = 1;
    static final int EXPONENT = 2;
    static final int MANTISSA = EXPONENT + MAX_EXPONENT + 1;

    private static final int ONE = 1 << PROBABILITY_BITS;
    private static final int MARGIN = 32;
    private static final int SLOWEST_SHIFT = 6;

    private final int[] probabilityOfZero;
    private final int[] seen;

    public Contexts(int count) {
        probabilityOfZero = new int[count];
        seen = new int[count];
        Arrays.fill(probabilityOfZero, ONE / 2);
    }

    /** The contexts with which one kind of integer is coded. */
    public static Contexts forIntegers() {
        return new Contexts(MANTISSA + MAX_EXPONENT + 1);
    }

    /** Contexts for several kinds of integer. */
    public static Contexts[] forIntegers(int kinds) {
        Contexts[] all = new Contexts[kinds];
        Arrays.setAll(all, kind -> forIntegers());
        return all;
    }

    int probabilityOfZero(int context) {
        return probabilityOfZero[context];
    }

    void update(int context, boolean bit) {
        int shift = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(seen[context] + 3);
        if (shift < SLOWEST_SHIFT) {
            seen[context]++;
        }
        probabilityOfZero[context] += ((bit ? MARGIN : ONE - MARGIN) - probabilityOfZero[context]) >> shift;
    }
}
