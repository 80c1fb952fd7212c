package org.duolux.decoder.internal;

import java.util.Arrays;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.format.internal.payload.Payload;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** One access unit on its way through the decoders: its payload, and its pictures as they come out. */
final class Slot {
    final long serial;
    final Packet packet;

    /** Rises where the file's clock jumps back, as it may where two files were joined. */
    int epoch;

    /** Whether a frame that should follow this one had already left the video decoder. */
    boolean late;

    @Nullable
    Payload payload;

    /** Why the payload is null. */
    String fault = "the HDR data is missing";

    @Nullable
    SharedBase base;

    /** Counts keyframes in decoding order. */
    long run;

    /** Whether the two below have been looked for. */
    boolean linked;

    /** The base that is shown before this one, where this picture draws on it. */
    @Nullable
    SharedBase before;

    @Nullable
    SharedBase after;

    @Nullable
    YuvPicture residual;

    Slot(long serial, Packet packet) {
        this.serial = serial;
        this.packet = packet;
    }

    boolean showsBefore(Slot other) {
        return epoch != other.epoch ? epoch < other.epoch : packet.showTime() < other.packet.showTime();
    }

    boolean followsMotion() {
        return payload != null && payload.parameters().model().restoration().followsMotion();
    }

    void release(PicturePool residuals) {
        for (SharedBase held : Arrays.<@Nullable SharedBase>asList(base, before, after)) {
            if (held != null) {
                held.release();
            }
        }
        if (residual != null) {
            residuals.give(residual);
        }
        base = null;
        before = null;
        after = null;
        residual = null;
    }
}
