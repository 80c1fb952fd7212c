package org.duolux.encoder.internal.pipeline;

import org.duolux.format.internal.payload.LightLevel;
import org.duolux.format.internal.payload.ResidualPacket;
import org.duolux.format.internal.predict.PredictionModel;
import org.duolux.format.internal.predict.ResidualSteps;
import org.jspecify.annotations.Nullable;

/** A picture that is ready for the file. It holds no samples. */
public record Finished(
        long index,
        long decodeIndex,
        boolean key,
        byte[] accessUnit,
        int fingerprint,
        PredictionModel model,
        LightLevel light,
        @Nullable ResidualSteps steps,
        @Nullable ResidualPacket residual) {
    public Finished with(ResidualPacket packet) {
        return new Finished(index, decodeIndex, key, accessUnit, fingerprint, model, light, steps, packet);
    }
}
