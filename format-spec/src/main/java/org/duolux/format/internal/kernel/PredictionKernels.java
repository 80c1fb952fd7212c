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
     * Filters the row at {@code centre} and widens it by {@code shift} bits. Each of the three rows has a sample more
     * at either end.
     */
    public void restore(short[] in, int above, int centre, int below, RestorationFilter filter, int shift, short[] out, int outOffset, int count) {
        short[] across = filter.responses(0);
        short[] down = filter.responses(1);
        short[] falling = filter.responses(2);
        short[] rising = filter.responses(3);
        for (int i = 0; i < count; i++) {
            int sample = in[centre + i];
            int sum = response(across, in[centre + i - 1] - sample) + response(across, in[centre + i + 1] - sample)
                    + response(down, in[above + i] - sample) + response(down, in[below + i] - sample)
                    + response(falling, in[above + i - 1] - sample) + response(falling, in[below + i + 1] - sample)
                    + response(rising, in[above + i + 1] - sample) + response(rising, in[below + i - 1] - sample);
            out[outOffset + i] = restored(sample, sum, shift);
        }
    }

    private static int response(short[] responses, int difference) {
        return responses[difference & (responses.length - 1)];
    }

    static short restored(int sample, int sum, int shift) {
        int down = RestorationFilter.WEIGHT_BITS - shift;
        return (short) Planes.clamp((sample << shift) + ((sum + (1 << (down - 1))) >> down));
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
