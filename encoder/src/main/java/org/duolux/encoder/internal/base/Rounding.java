package org.duolux.encoder.internal.base;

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
                int shift = Planes.BITS - out.bitDepth();
                // At 10 bits, video interfaces reserve four codes at either end.
                int reserved = shift == 0 ? 0 : 4;
                byte[] words = out.plane(plane);
                for (int i = 0; i < samples.length; i++) {
                    int code = (samples[i] + (1 << shift >> 1)) >> shift;
                    code = Math.min(Math.max(code, reserved), (Planes.MAX_CODE >> shift) - reserved);
                    words[2 * i] = (byte) code;
                    words[2 * i + 1] = (byte) (code >> Byte.SIZE);
                }
            }
        }
    };

    /** Pictures come in display order. */
    void round(Planes exact, boolean cut, YuvPicture out);
}
