package org.duolux.encoder.internal.base;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.duolux.encoder.internal.kernel.EncoderKernels;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;

/** Turns the exact 12-bit base into the samples that are coded. */
@FunctionalInterface
public interface Rounding {
    /** To the nearest code. */
    Rounding NEAREST = (exact, cut, out) -> {
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            short[] samples = exact.plane(plane);
            if (out.bitDepth() == Byte.SIZE) {
                EncoderKernels.CHOSEN.round(samples, out.plane(plane), 0, samples.length);
            } else {
                ByteBuffer.wrap(out.plane(plane))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asShortBuffer()
                        .put(samples);
            }
        }
    };

    /** Pictures come in display order. */
    void round(Planes exact, boolean cut, YuvPicture out);
}
