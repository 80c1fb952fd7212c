package org.duolux.encoder.internal.base;

import java.util.function.Supplier;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.rate.Quality;

/** Holds masters while the video encoder has their bases, which is for some fifty pictures. */
@FunctionalInterface
public interface MasterKeeper {
    /** Keeps each whole. */
    MasterKeeper WHOLE = (base, quality, qpOffsets) -> base::master;

    /**
     * Takes a base's master over.
     *
     * @param qpOffsets those for the slope of the way back to HDR
     * @return what gives it back, once
     */
    Supplier<LuvFrame> keep(Base base, Quality quality, float[] qpOffsets);
}
