package org.duolux.encoder.internal.pipeline;

import org.duolux.format.internal.support.frame.Planes;
import org.duolux.tone.internal.shot.LumaStatistics;
import org.jspecify.annotations.Nullable;

/**
 * A frame of the master as Lu'v'.
 *
 * @param index its place in display order, from 0
 * @param cut whether it may start a shot
 * @param sdr the 12-bit base that an operator made of it, until that is rounded
 * @param doubtful the blocks that may need a residual, where the planes hold only those and the edges of lights, and
 * are zero elsewhere; null where they are whole
 */
@SuppressWarnings("ArrayRecordComponent") // Frames are never compared.
public record LuvFrame(
        long index,
        Planes luv,
        LumaStatistics statistics,
        boolean cut,
        @Nullable Planes sdr,
        boolean @Nullable [] doubtful) {
    public LuvFrame(long index, Planes luv, LumaStatistics statistics) {
        this(index, luv, statistics, false, null, null);
    }

    /** Those of some blocks that may need a residual. */
    public boolean[] heldOf(boolean[] blocks) {
        boolean[] held = blocks.clone();
        for (int block = 0; doubtful != null && block < held.length; block++) {
            held[block] &= doubtful[block];
        }
        return held;
    }
}
