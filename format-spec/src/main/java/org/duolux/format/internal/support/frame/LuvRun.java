package org.duolux.format.internal.support.frame;

/**
 * Some pixels of a row on their way to RGB. Their u' and v' lie in the low and the high half of ints, in two rows that
 * are blended by quarters. One thread sets the fields afresh for each run.
 */
public final class LuvRun {
    /** The most pixels. In runs this short, the processor fetches the output's memory while it works out the light. */
    public static final int LENGTH = 384;
    /** The blended u' and v' are this many times their codes. */
    public static final int PAIR_SCALE = 16;

    /** The weights of the two rows add up to this. */
    static final int WHOLE = 4;

    final float[] nits = new float[LENGTH];
    final int[] pairs;
    final float[] matrix;
    int near;
    int far;
    int farWeight;

    /** @param matrix turns the blended (u, v, 1) into RGB times v / Y */
    public LuvRun(int[] pairs, float[] matrix) {
        this.pairs = pairs;
        this.matrix = matrix;
    }

    /** Where the luminances go. */
    public float[] nits() {
        return nits;
    }

    /** Says where the run starts in each row of pairs, and how many quarters the second has. */
    public void blend(int nearStart, int farStart, int farQuarters) {
        near = nearStart;
        far = farStart;
        farWeight = farQuarters;
    }
}
