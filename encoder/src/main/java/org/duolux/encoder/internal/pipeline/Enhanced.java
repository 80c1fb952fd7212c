package org.duolux.encoder.internal.pipeline;

import org.duolux.decoder.internal.engine.Packet;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.format.internal.payload.ResidualPacket;
import org.duolux.format.internal.predict.PredictionModel;
import org.duolux.format.internal.predict.Reconstruction;
import org.duolux.format.internal.predict.ResidualSteps;
import org.jspecify.annotations.Nullable;

/**
 * A picture whose reconstruction includes any residual.
 *
 * @param fingerprint that of the decoded base
 */
public record Enhanced(
        Master master,
        Packet packet,
        Quality quality,
        int fingerprint,
        PredictionModel model,
        Reconstruction reconstruction,
        @Nullable ResidualSteps steps,
        @Nullable ResidualPacket residual) {
    public Enhanced with(ResidualSteps newSteps, ResidualPacket newResidual) {
        return new Enhanced(master, packet, quality, fingerprint, model, reconstruction, newSteps, newResidual);
    }
}
