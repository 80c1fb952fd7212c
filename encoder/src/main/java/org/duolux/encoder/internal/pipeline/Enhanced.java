package org.duolux.encoder.internal.pipeline;

import org.duolux.format.internal.payload.ResidualPacket;
import org.duolux.format.internal.prediction.PictureParts;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** A picture with any residual: as decoded, and as the packet that travels with it. */
public record Enhanced(
        Predicted predicted,
        Reconstruction.@Nullable Residual residual,
        @Nullable ResidualPacket packet) {
    public LuvFrame master() {
        return predicted.master();
    }

    public Coded coded() {
        return predicted.coded();
    }

    public PictureParts parts() {
        Decoded base = predicted.decoded();
        return new PictureParts(
                master().luv().geometry(), base.picture(), base.neighbours(), predicted.model(), residual, null);
    }

    /** The picture as it goes into the file. Its samples go back to their pools. */
    public Finished finish(byte @Nullable [] corrections, Buffers buffers) {
        YuvPicture base = predicted.decoded().picture();
        var finished = new Finished(this, base.fingerprint(), corrections);
        buffers.planes().give(master().luv());
        buffers.pictures().give(base);
        predicted.decoded().neighbours().release(buffers.planes());
        if (residual != null) {
            buffers.pictures().give(residual.levels());
        }
        return finished;
    }
}
