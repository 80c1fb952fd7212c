package org.duolux.format.internal.payload;

import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.ResidualSteps;
import org.jspecify.annotations.Nullable;

/**
 * The state that payloads hand on in decoding order. A keyframe's payload holds all of it, and the others what changed.
 *
 * @param steps null until a residual has needed them
 */
public record StreamState(
        SequenceHeader sequence,
        PredictionModel model,
        @Nullable ResidualSteps steps,
        MasterFormat master,
        @Nullable LightLevel light) {}
