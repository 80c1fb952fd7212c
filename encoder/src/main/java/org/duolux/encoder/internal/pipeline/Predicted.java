package org.duolux.encoder.internal.pipeline;

import org.duolux.format.internal.parallel.Workers;
import org.duolux.format.internal.predict.PredictionModel;
import org.duolux.format.internal.predict.Reconstruction;

/**
 * A decoded base with the model that predicts the HDR picture from it. The prediction takes four times the base's
 * memory and little time, so each stage that needs it makes it afresh.
 */
public record Predicted(Decoded decoded, PredictionModel model) {
    public Master master() {
        return decoded.master();
    }

    public Coded coded() {
        return decoded.coded();
    }

    public void predict(Reconstruction out, Workers workers) {
        out.predict(decoded.picture(), model, workers);
    }
}
