package org.duolux.format.internal.kernel;

import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.predict.ColourTable;
import org.duolux.format.internal.predict.CrossChannelPredictor;
import org.duolux.format.internal.predict.RestorationFilter;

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

    static final int NEUTRAL = CrossChannelPredictor.NEUTRAL;
    static final int SCALE_BITS = CrossChannelPredictor.SCALE_BITS;

    /**
     * A filter's responses, in one direction, to the steps from the samples at {@code start} to those at {@code end}.
     */
    public void edgeResponses(
            short[] in,
            int start,
            int end,
            RestorationFilter filter,
            int direction,
            short[] out,
            int outOffset,
            int count) {
        short[] responses = filter.responses(direction);
        int mask = responses.length - 1;
        for (int i = 0; i < count; i++) {
            out[outOffset + i] = responses[(in[end + i] - in[start + i]) & mask];
        }
    }

    /**
     * Moves each sample by the responses of the four edges that leave it, less those of the four that arrive, and
     * widens it by {@code shift} bits.
     *
     * @param places where in {@code in} the samples start, then the leaving edges, then the arriving ones
     */
    public void restore(short[] in, int[] places, int shift, short[] out, int outOffset, int count) {
        int down = RestorationFilter.WEIGHT_BITS - shift;
        for (int i = 0; i < count; i++) {
            int sum = in[places[1] + i]
                    + in[places[2] + i]
                    + in[places[3] + i]
                    + in[places[4] + i]
                    - in[places[5] + i]
                    - in[places[6] + i]
                    - in[places[7] + i]
                    - in[places[8] + i];
            out[outOffset + i] =
                    (short) Planes.clamp((in[places[0] + i] << shift) + ((sum + (1 << (down - 1))) >> down));
        }
    }

    /** Cb or Cr with its distance from neutral multiplied by {@code scale}. */
    public static int scaled(int chroma, int scale) {
        return Planes.clamp(NEUTRAL + (((chroma - NEUTRAL) * scale + (1 << (SCALE_BITS - 1))) >> SCALE_BITS));
    }

    /** The same for a row, in place. */
    public void scaleChroma(short[] chroma, int offset, short[] scales, int from, int to) {
        for (int i = from; i < to; i++) {
            chroma[offset + i] = (short) scaled(chroma[offset + i], scales[i]);
        }
    }

    /** Takes the bias off u' or v' from a colour table, and clamps it, in place. */
    public void removeBias(short[] codes, int from, int to) {
        for (int i = from; i < to; i++) {
            codes[i] = (short) Planes.clamp(codes[i] - ColourTable.UV_BIAS);
        }
    }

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
