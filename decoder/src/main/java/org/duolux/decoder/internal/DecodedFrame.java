package org.duolux.decoder.internal;

import java.time.Duration;
import java.util.function.Supplier;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.payload.StreamState;
import org.duolux.format.internal.support.frame.LuvPicture;
import org.duolux.format.internal.support.frame.LuvSource;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/**
 * An HDR picture and what came with it.
 *
 * @param index its place among the shown frames, from 0
 * @param time when it is shown, counted from the first frame
 * @param key whether decoding can start at it
 * @param prediction the picture without its residual and corrections, for conformance checks
 * @param fault why it is only an estimate; null when it is exact
 * @param release gives the buffers back for reuse
 */
public record DecodedFrame(
        long index,
        Duration time,
        boolean key,
        StreamState parameters,
        LuvSource picture,
        Supplier<Planes> prediction,
        YuvPicture base,
        @Nullable String fault,
        Runnable release) {
    /** The whole planes, which are rebuilt when they are first asked for. */
    public Planes luv() {
        return picture.planes();
    }

    /** The picture as it is stored, before any turning. */
    public LinearPicture stored(Primaries primaries) {
        SequenceHeader sequence = parameters.sequence();
        return new LuvPicture(picture, sequence.lumaFit(), sequence.width(), sequence.height(), primaries);
    }
}
