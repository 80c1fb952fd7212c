package org.duolux.format.internal.kernel;

import org.duolux.format.internal.frame.Planes;

/** The integer loops of the normative decoding process. */
public class PredictionKernels {
    /** Black in limited-range video, at 12 bits: the point about which the luma gain scales. */
    public static final int BLACK = 256;

    public static final int GAIN_BITS = 11;

    /** Residual steps are in sixteenths of a code. */
    public static final int STEP_BITS = 4;

    /** The largest step: 127 levels of it span the whole scale twice. */
    public static final int MAX_STEP = 1023;

    public static final int RESIDUAL_ZERO = 128;

    /** Scales each sample's height above black by its gain, in place. */
    public void applyGain(short[] luma, int offset, short[] gain, int from, int to) {
        for (int i = from; i < to; i++) {
            int scaled = ((luma[offset + i] - BLACK) * gain[i] + (1 << (GAIN_BITS - 1))) >> GAIN_BITS;
            luma[offset + i] = (short) Planes.clamp(BLACK + scaled);
        }
    }

    /** Adds a row of the residual, each sample times its step, to the same row of {@code codes}. */
    public void addResidual(byte[] residual, short[] steps, short[] codes, int offset, int from, int to) {
        for (int i = from; i < to; i++) {
            int level = (residual[offset + i] & 0xFF) - RESIDUAL_ZERO;
            codes[offset + i] = (short)
                    Planes.clamp(codes[offset + i] + ((level * steps[i] + (1 << (STEP_BITS - 1))) >> STEP_BITS));
        }
    }
}
