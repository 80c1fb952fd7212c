package org.duolux.encoder.internal.pipeline;

import org.duolux.format.internal.prediction.LumaTerms;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/**
 * A master with the base picture that is to be coded for it.
 *
 * @param targets samples of the picture before it was rounded
 * @param cut whether a new shot starts here
 * @param inverse the model that undoes the mapping, where we made the picture; null where it has to be fitted
 * @param terms what colour does to luma under that model, if anything; valid only until the next picture is made
 */
public record Base(
        LuvFrame master,
        YuvPicture picture,
        FilterTargets targets,
        boolean cut,
        @Nullable PredictionModel inverse,
        @Nullable LumaTerms terms) {}
