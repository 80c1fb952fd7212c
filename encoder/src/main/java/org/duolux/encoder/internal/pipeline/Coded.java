package org.duolux.encoder.internal.pipeline;

import org.duolux.decoder.internal.engine.Packet;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/**
 * A master with its access unit of the base.
 *
 * @param base what was coded; null for a stream that came already coded
 * @param picture what a decoder will make of the packet, where the video encoder gave that
 */
public record Coded(
        LuvFrame master,
        @Nullable BaseSamples base,
        Packet packet,
        Quality quality,
        @Nullable YuvPicture picture) {
    public Coded(LuvFrame master, @Nullable BaseSamples base, Packet packet, Quality quality) {
        this(master, base, packet, quality, null);
    }

    public @Nullable YuvPicture sampleRows() {
        return base == null ? null : base.sampleRows();
    }
}
