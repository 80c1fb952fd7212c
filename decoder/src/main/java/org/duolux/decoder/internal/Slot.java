package org.duolux.decoder.internal;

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
    YuvPicture base;

    @Nullable
    YuvPicture residual;

    Slot(long serial, Packet packet) {
        this.serial = serial;
        this.packet = packet;
    }

    boolean showsBefore(Slot other) {
        return epoch != other.epoch ? epoch < other.epoch : packet.showTime() < other.packet.showTime();
    }

    void release(PicturePool bases, PicturePool residuals) {
        if (base != null) {
            bases.give(base);
        }
        if (residual != null) {
            residuals.give(residual);
        }
        base = null;
        residual = null;
    }
}
