package org.duolux.encoder.internal.mapping;

import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.tone.internal.shot.LumaStatistics;

/** A way to map the master into a base, given as the models that undo it. */
public interface Mapping {
    /** How many frames it would see before it maps the first of them. */
    int lookahead();

    /** Shows it the next frame. Every frame before a cut is mapped before any after it is shown. */
    void see(LumaStatistics frame);

    /**
     * The model for the earliest frame not yet mapped. Its curves never fall, and its colour table has no adjustments,
     * and gains only if it has offsets.
     *
     * @param cut whether the frame starts a shot
     */
    PredictionModel next(boolean cut);
}
