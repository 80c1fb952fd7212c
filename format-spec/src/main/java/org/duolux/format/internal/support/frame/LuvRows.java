package org.duolux.format.internal.support.frame;

/** One thread's view of the rows of Lu'v' planes. Luma's last only until the next call, and chroma's for three rows. */
public interface LuvRows {
    /** An array that holds a row. */
    short[] samples(int plane, int y);

    /** Where the row starts in that array. */
    int start(int plane, int y);

    /** Fills {@code out} with what a table gives for the luma codes of some pixels. The table is always the same. */
    void lookUpLuma(float[] byCode, int x, int y, float[] out, int count);
}
