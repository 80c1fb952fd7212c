package org.duolux.encoder.internal.pipeline;

import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.support.Workers;

/**
 * A decoded base with the model that predicts the HDR picture from it. The prediction takes four times the base's
 * memory and little time, so each stage that needs it makes it afresh.
 */
public record Predicted(Decoded decoded, PredictionModel model) {
    public LuvFrame master() {
        return decoded.master();
    }

    public Coded coded() {
        return decoded.coded();
    }

    public void predict(Reconstruction out, Workers workers) {
        out.predict(decoded.picture(), decoded.neighbours(), model, workers);
    }
}
