package org.duolux.encoder.internal.pipeline;

import org.duolux.format.internal.predict.PredictionModel;
import org.duolux.format.internal.predict.Reconstruction;
import org.duolux.format.internal.predict.ResidualSteps;
import org.jspecify.annotations.Nullable;

/** A decoded base with its model and the HDR picture that the two predict. */
public record Predicted(Decoded decoded, PredictionModel model, Reconstruction reconstruction) {
    public Master master() {
        return decoded.master();
    }

    /** All that the file needs of the picture, given its residual. */
    public Finished finish(@Nullable ResidualSteps steps) {
        Coded coded = decoded.coded();
        return new Finished(
                coded.index(),
                coded.decodeIndex(),
                coded.key(),
                coded.accessUnit(),
                decoded.picture().fingerprint(),
                model,
                master().statistics().lightLevel(),
                steps,
                null);
    }
}
