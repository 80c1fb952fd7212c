package org.duolux.format.internal.kernel;

import org.duolux.format.internal.frame.Planes;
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

    /**
     * One direction of a {@link RestorationFilter}: adds to each sum its two neighbours' differences from the centre,
     * clipped at each level and multiplied by that level's weight. The weights start at {@code weights[tap]}.
     */
    public void addClippedDifferences(
            short[] in,
            int centre,
            int before,
            int after,
            int threshold,
            int[] weights,
            int tap,
            short[] sums,
            int from,
            int to) {
        for (int level = 0; level < RestorationFilter.LEVELS; level++) {
            int limit = RestorationFilter.clipLevel(threshold, level);
            int weight = weights[tap + level];
            for (int i = from; i < to; i++) {
                int first = Math.min(Math.max(in[before + i] - in[centre + i], -limit), limit);
                int second = Math.min(Math.max(in[after + i] - in[centre + i], -limit), limit);
                sums[i] = (short) (sums[i] + weight * (first + second));
            }
        }
    }

    /** Adds a filter's sums to the samples, and widens them by {@code shift} bits. */
    public void applySums(
            short[] in, int centre, short[] sums, int shift, short[] out, int outOffset, int from, int to) {
        int down = RestorationFilter.WEIGHT_BITS - shift;
        for (int i = from; i < to; i++) {
            out[outOffset + i] =
                    (short) Planes.clamp((in[centre + i] << shift) + ((sums[i] + (1 << (down - 1))) >> down));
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
