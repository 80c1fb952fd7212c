package org.duolux.encoder.internal.pipeline;

import org.duolux.format.internal.frame.PicturePool;
import org.duolux.format.internal.predict.PredictionModel;
import org.duolux.format.internal.predict.Reconstruction;

/** A decoded base with its model and the HDR picture that the two predict. */
public record Predicted(Decoded decoded, PredictionModel model, Reconstruction reconstruction) {
    public Master master() {
        return decoded.master();
    }

    /** The picture as it goes on, with no residual yet. The base's buffers go back to {@code pool}. */
    public Enhanced leaveBase(PicturePool pool) {
        Coded coded = decoded.coded();
        var next = new Enhanced(
                master(),
                coded.packet(),
                coded.quality(),
                decoded.picture().fingerprint(),
                model,
                reconstruction,
                null,
                null);
        pool.give(decoded.picture());
        if (coded.base() != null) {
            pool.give(coded.base().picture());
        }
        return next;
    }
}
