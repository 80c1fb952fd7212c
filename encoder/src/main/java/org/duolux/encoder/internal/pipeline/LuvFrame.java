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
 */
public record LuvFrame(
        long index,
        Planes luv,
        LumaStatistics statistics,
        boolean cut,
        @Nullable Planes sdr) {
    public LuvFrame(long index, Planes luv, LumaStatistics statistics) {
        this(index, luv, statistics, false, null);
    }
}
