package org.duolux.format.internal.prediction;

import java.lang.invoke.MethodHandles;
import org.duolux.format.internal.support.Kernels;
import org.duolux.format.internal.support.Lookups;
import org.duolux.format.internal.support.frame.Planes;

/** The integer loops of the normative decoding process. */
public class PredictionKernels {
    public static final PredictionKernels CHOSEN =
            Kernels.choose(MethodHandles.lookup(), PredictionKernels.class, new PredictionKernels());

    /** Black in limited-range video, at 12 bits: the point about which the luma gain scales. */
    public static final int BLACK = 256;

    public static final int GAIN_BITS = 11;

    /** Residual steps are in sixteenths of a code. */
    public static final int STEP_BITS = 4;

    /** The largest step: 127 levels of it span the whole scale twice. */
    public static final int MAX_STEP = 1023;

    public static final int RESIDUAL_ZERO = 128;

    /** The bit at which a remembered colour starts. */
    public static final int PAIR_START = 26;
    /** An interpolated value of the colour table, with its fraction, has this many bits. */
    public static final int FIELD_BITS = 21;
    /** A tetrahedron is a value and three slopes. */
    public static final int TERMS = 4;

    static final int PAIR_MASK = (1 << 2 * Planes.BITS) - 1;
    static final int FRACTION_BITS = ChromaAxis.FRACTION_BITS;
    static final int FRACTION_MASK = (1 << FRACTION_BITS) - 1;
    /** Where the whole part of u' starts in the low half of a long, and that of v' in the high half. */
    static final int SECOND_FIELD = FIELD_BITS + FRACTION_BITS;

    static final int THIRD_FIELD = SECOND_FIELD + FIELD_BITS - Integer.SIZE;
    static final int NEUTRAL = CrossChannelPredictor.NEUTRAL;
    static final int SCALE_BITS = CrossChannelPredictor.SCALE_BITS;

    /**
     * Filters the row that starts at {@code centre}, which has one more sample at either end, and widens it by {@code
     * shift} bits.
     */
    public void restore(
            short[] in,
            int above,
            int centre,
            int below,
            RestorationFilter filter,
            int shift,
            short[] out,
            int outOffset,
            int count) {
        short[] across = filter.responses(0);
        short[] down = filter.responses(1);
        int fractionBits = RestorationFilter.WEIGHT_BITS - shift;
        for (int i = 0; i < count; i++) {
            int sample = in[centre + i];
            int sum = across[(in[centre + i - 1] - sample) & (across.length - 1)]
                    + across[(in[centre + i + 1] - sample) & (across.length - 1)]
                    + down[(in[above + i] - sample) & (down.length - 1)]
                    + down[(in[below + i] - sample) & (down.length - 1)];
            out[outOffset + i] =
                    (short) Planes.clamp((sample << shift) + ((sum + (1 << (fractionBits - 1))) >> fractionBits));
        }
    }

    /** A curve's value, or {@code most} if that is less, at each code. In place is allowed. */
    public void applyCurve(
            Curve curve, int most, short[] codes, int offset, short[] out, int outOffset, int from, int to) {
        Lookups.shorts(curve.table(), codes, offset + from, out, outOffset + from, to - from);
        if (curve.highest() > most) {
            limit(out, most, outOffset + from, outOffset + to);
        }
    }

    /** Lowers each code to {@code most} if it is higher. */
    public void limit(short[] codes, int most, int from, int to) {
        for (int i = from; i < to; i++) {
            codes[i] = (short) Math.min(codes[i], most);
        }
    }

    /** Cb or Cr with its distance from neutral multiplied by {@code scale}. */
    public static int scaled(int chroma, int scale) {
        return Planes.clamp(NEUTRAL + (((chroma - NEUTRAL) * scale + (1 << (SCALE_BITS - 1))) >> SCALE_BITS));
    }

    /** Scales Cb and Cr, and gives Cb plus {@code stride} times Cr. */
    public void colourKeys(
            short[] cb, short[] cr, int offset, short[] scales, int stride, int[] keys, int from, int to) {
        for (int i = from; i < to; i++) {
            keys[i] = scaled(cb[offset + i], scales[i]) + stride * scaled(cr[offset + i], scales[i]);
        }
    }

    /** Takes two values from the 24 bits of each int that start at {@link #PAIR_START} and wrap round. */
    public void splitPairs(int[] pairs, int firstBits, short[] first, short[] second, int offset, int from, int to) {
        for (int i = from; i < to; i++) {
            int pair = Integer.rotateRight(pairs[i], PAIR_START) & PAIR_MASK;
            first[offset + i] = (short) (pair & ((1 << firstBits) - 1));
            second[offset + i] = (short) (pair >> firstBits);
        }
    }

    /** Lowers each code by its offset, as far as 0, in place. */
    public void subtract(short[] codes, short[] offsets, int from, int to) {
        for (int i = from; i < to; i++) {
            codes[i] = (short) Math.max(codes[i] - offsets[i], 0);
        }
    }

    /**
     * One step of {@link Debanding}, for the samples from {@code in[at]}. Their neighbours lie {@code reach} earlier in
     * {@code before}, and as much later in {@code after}.
     */
    public void smooth(
            short[] before,
            short[] in,
            short[] after,
            int at,
            int reach,
            int threshold,
            short[] out,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            int sample = in[at + i];
            int first = before[at + i - reach];
            int second = after[at + i + reach];
            int bend = first + second - 2 * sample;
            boolean inLine = Math.max(Math.abs(bend), Math.abs(second - first) >> Debanding.SLOPE_BITS) <= threshold;
            out[i] = (short) (inLine ? sample + ((bend + 2 + (bend >> 31)) >> 2) : sample);
        }
    }

    /** The same with no threshold. */
    public void blur(short[] before, short[] in, short[] after, int at, int reach, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int bend = before[at + i - reach] + after[at + i + reach] - 2 * in[at + i];
            out[i] = (short) (in[at + i] + ((bend + 2 + (bend >> 31)) >> 2));
        }
    }

    /**
     * Two samples, at four times their value, for each of 13 bits in a row that has one more at either end. Of four
     * quarters, an even sample takes {@code left} from the left neighbour and an odd one {@code right} from the right.
     */
    public void stretch(short[] in, int left, int right, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[2 * i] = (short) ((4 - left) * in[i + 1] + left * in[i]);
            out[2 * i + 1] = (short) ((4 - right) * in[i + 1] + right * in[i + 2]);
        }
    }

    /** Blends two stretched rows and rounds them. The far one has a share of a half or a quarter, by {@code shift}. */
    public void blend(short[] near, short[] far, int shift, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (short) ((near[i] + 2 + ((far[i] - near[i]) >> shift)) >> 2);
        }
    }

    /**
     * Takes each sample's cell in a slice, above its fractions of Cr and Cb, and puts the fraction of luma in the
     * cell's place. Gives the place of its tetrahedron's {@link #TERMS}, of which each cell has eight sets.
     */
    public void findTetrahedra(int[] places, short[] luma, int sliceCells, int[] firstTerms, int from, int to) {
        for (int i = from; i < to; i++) {
            int place = places[i];
            int x = place & FRACTION_MASK;
            int y = place >> FRACTION_BITS & FRACTION_MASK;
            int z = ColourTable.lumaPosition(luma[i]) & FRACTION_MASK;
            int cell = (place >> 2 * FRACTION_BITS) + (luma[i] >> ColourTable.LUMA_SPACING_BITS) * sliceCells;
            firstTerms[i] = TERMS * (8 * cell + ((x - y) >>> 31) + 2 * ((x - z) >>> 31) + 4 * ((y - z) >>> 31));
            places[i] = (place & 0xFFFF) | z << 2 * FRACTION_BITS;
        }
    }

    /** Takes the gain, u' and v' from the fields of longs, given as halves, and drops their fractions and biases. */
    public void splitFields(int[] low, int[] high, short[] gain, short[] u, short[] v, int offset, int from, int to) {
        for (int i = from; i < to; i++) {
            int middle = low[i] >>> SECOND_FIELD | high[i] << (Integer.SIZE - SECOND_FIELD);
            gain[offset + i] = (short) (low[i] >> FRACTION_BITS & ColourTable.MAX_VALUE);
            u[offset + i] = (short) Planes.clamp((middle & ColourTable.MAX_VALUE) - ColourTable.UV_BIAS);
            v[offset + i] = (short) Planes.clamp((high[i] >> THIRD_FIELD) - ColourTable.UV_BIAS);
        }
    }

    /** Scales each sample's height above black by its gain. */
    public void applyGain(short[] luma, short[] gain, short[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] =
                    (short) Planes.clamp(BLACK + (((luma[i] - BLACK) * gain[i] + (1 << (GAIN_BITS - 1))) >> GAIN_BITS));
        }
    }

    /** Adds the row of the residual that starts at {@code offset}, each sample times its step. */
    public void addResidual(byte[] residual, int offset, short[] steps, short[] codes, int from, int to) {
        for (int i = from; i < to; i++) {
            int level = (residual[offset + i] & 0xFF) - RESIDUAL_ZERO;
            codes[i] = (short) Planes.clamp(codes[i] + ((level * steps[i] + (1 << (STEP_BITS - 1))) >> STEP_BITS));
        }
    }
}
