package org.duolux.format.internal.prediction;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.S2I;
import static org.duolux.format.internal.support.Lanes.AS_HALF_SHORTS;
import static org.duolux.format.internal.support.Lanes.AS_SHORTS;
import static org.duolux.format.internal.support.Lanes.HALF_BYTES;
import static org.duolux.format.internal.support.Lanes.HALF_SHORTS;
import static org.duolux.format.internal.support.Lanes.INTS;
import static org.duolux.format.internal.support.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShuffle;
import org.duolux.format.internal.support.frame.Planes;

/** The twin of {@link PredictionKernels}. */
public final class VectorPredictionKernels extends PredictionKernels {
    private static final int LOG_SHORTS = Integer.numberOfTrailingZeros(SHORTS.length());

    /** An int lane holds an even and an odd sample, whose products need its room. */
    @Override
    public void applyGain(short[] luma, short[] gain, short[] out, int from, int to) {
        IntVector low = IntVector.broadcast(INTS, 0xFFFF);
        IntVector start = IntVector.broadcast(INTS, (2 * BLACK + 1) << (GAIN_BITS - 1));
        IntVector black = IntVector.broadcast(INTS, BLACK);
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            IntVector samples = ShortVector.fromArray(SHORTS, luma, i).reinterpretAsInts();
            IntVector gains = ShortVector.fromArray(SHORTS, gain, i).reinterpretAsInts();
            IntVector even =
                    samples.and(low).sub(black).mul(gains.and(low)).add(start).lanewise(ASHR, GAIN_BITS);
            IntVector odd = samples.lanewise(LSHR, Short.SIZE)
                    .sub(black)
                    .mul(gains.lanewise(LSHR, Short.SIZE))
                    .add(start)
                    .lanewise(ASHR, GAIN_BITS);
            AS_SHORTS
                    .cast(even.and(low).or(odd.lanewise(LSHL, Short.SIZE)).reinterpretAsShorts())
                    .max((short) 0)
                    .min((short) Planes.MAX_CODE)
                    .intoArray(out, i);
        }
        super.applyGain(luma, gain, out, i, to);
    }

    @Override
    public void addResidual(byte[] residual, int offset, short[] steps, short[] codes, int from, int to) {
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            // The step is split into whole codes and sixteenths so that both products fit 16 bits.
            ShortVector level = AS_SHORTS
                    .cast(ByteVector.fromArray(HALF_BYTES, residual, offset + i).convertShape(B2S, SHORTS, 0))
                    .and((short) 0xFF)
                    .sub((short) RESIDUAL_ZERO);
            ShortVector step = ShortVector.fromArray(SHORTS, steps, i);
            ShortVector whole = level.mul(step.lanewise(ASHR, STEP_BITS));
            ShortVector part = level.mul(step.and((short) ((1 << STEP_BITS) - 1)))
                    .add((short) (1 << (STEP_BITS - 1)))
                    .lanewise(ASHR, STEP_BITS);
            ShortVector sum = ShortVector.fromArray(SHORTS, codes, i).add(whole).add(part);
            sum.max((short) 0).min((short) Planes.MAX_CODE).intoArray(codes, i);
        }
        super.addResidual(residual, offset, steps, codes, i, to);
    }

    @Override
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
        int fractionBits = RestorationFilter.WEIGHT_BITS - shift;
        short fine = (short) filter.threshold();
        short coarse = (short) (fine * RestorationFilter.LEVEL_RATIO);
        ShortVector fineHigh = ShortVector.broadcast(SHORTS, fine);
        ShortVector fineLow = ShortVector.broadcast(SHORTS, (short) -fine);
        ShortVector coarseHigh = ShortVector.broadcast(SHORTS, coarse);
        ShortVector coarseLow = ShortVector.broadcast(SHORTS, (short) -coarse);
        short fineAcross = (short) filter.weight(0);
        short coarseAcross = (short) filter.weight(1);
        short fineDown = (short) filter.weight(2);
        short coarseDown = (short) filter.weight(3);
        int end = SHORTS.loopBound(count);
        for (int i = 0; i < end; i += SHORTS.length()) {
            ShortVector sample = ShortVector.fromArray(SHORTS, in, centre + i);
            ShortVector left = ShortVector.fromArray(SHORTS, in, centre + i - 1).sub(sample);
            ShortVector right =
                    ShortVector.fromArray(SHORTS, in, centre + i + 1).sub(sample);
            ShortVector up = ShortVector.fromArray(SHORTS, in, above + i).sub(sample);
            ShortVector down = ShortVector.fromArray(SHORTS, in, below + i).sub(sample);
            ShortVector sum = left.max(fineLow)
                    .min(fineHigh)
                    .add(right.max(fineLow).min(fineHigh))
                    .mul(fineAcross)
                    .add(left.max(coarseLow)
                            .min(coarseHigh)
                            .add(right.max(coarseLow).min(coarseHigh))
                            .mul(coarseAcross))
                    .add(up.max(fineLow)
                            .min(fineHigh)
                            .add(down.max(fineLow).min(fineHigh))
                            .mul(fineDown))
                    .add(up.max(coarseLow)
                            .min(coarseHigh)
                            .add(down.max(coarseLow).min(coarseHigh))
                            .mul(coarseDown));
            AS_SHORTS
                    .cast(sample.lanewise(LSHL, shift)
                            .add(sum.add((short) (1 << (fractionBits - 1))).lanewise(ASHR, fractionBits))
                            .max((short) 0)
                            .min((short) Planes.MAX_CODE))
                    .intoArray(out, outOffset + i);
        }
        if (end < count) {
            super.restore(in, above + end, centre + end, below + end, filter, shift, out, outOffset + end, count - end);
        }
    }

    @Override
    public void limit(short[] codes, int most, int from, int to) {
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector.fromArray(SHORTS, codes, i).min((short) most).intoArray(codes, i);
        }
        super.limit(codes, most, i, to);
    }

    /**
     * Each lane picks its segment's knot and rise out of two vectors. At 512 bits that is five times as fast as a
     * table, and at 256 no faster.
     */
    @Override
    public void applyCurve(
            Curve curve, int most, short[] codes, int offset, short[] out, int outOffset, int from, int to) {
        int bits = curve.spacingBits();
        int lanes = SHORTS.length();
        int i = from;
        if (Planes.CODES >> bits <= 2 * lanes && 2 * lanes == Curve.LEAST_SEGMENTS && bits <= Byte.SIZE) {
            short[] segments = curve.segments();
            int rises = segments.length / 2;
            ShortVector lowKnots = ShortVector.fromArray(SHORTS, segments, 0);
            ShortVector knotChanges =
                    ShortVector.fromArray(SHORTS, segments, lanes).sub(lowKnots);
            ShortVector lowRises = ShortVector.fromArray(SHORTS, segments, rises);
            ShortVector riseChanges =
                    ShortVector.fromArray(SHORTS, segments, rises + lanes).sub(lowRises);
            short mask = (short) ((1 << bits) - 1);
            for (; i <= to - lanes; i += lanes) {
                ShortVector code = ShortVector.fromArray(SHORTS, codes, offset + i);
                ShortVector segment = code.lanewise(LSHR, bits);
                VectorShuffle<Short> lane = segment.and((short) (lanes - 1)).toShuffle();
                ShortVector inHigh = segment.lanewise(LSHR, LOG_SHORTS);
                ShortVector knot =
                        lowKnots.rearrange(lane).add(knotChanges.rearrange(lane).mul(inHigh));
                ShortVector rise =
                        lowRises.rearrange(lane).add(riseChanges.rearrange(lane).mul(inHigh));
                // The rise is split at the spacing, so that both products fit 16 bits.
                ShortVector step = code.and(mask);
                AS_SHORTS
                        .cast(knot.add(rise.lanewise(ASHR, bits).mul(step))
                                .add(rise.and(mask)
                                        .mul(step)
                                        .add((short) (1 << (bits - 1)))
                                        .lanewise(LSHR, bits))
                                .min((short) most))
                        .intoArray(out, outOffset + i);
            }
        }
        if (i < to) {
            super.applyCurve(curve, most, codes, offset, out, outOffset, i, to);
        }
    }

    @Override
    public void colourKeys(
            short[] cb, short[] cr, int offset, short[] scales, int stride, int[] keys, int from, int to) {
        int i = from;
        for (; i <= to - INTS.length(); i += INTS.length()) {
            IntVector scale =
                    (IntVector) ShortVector.fromArray(HALF_SHORTS, scales, i).convertShape(S2I, INTS, 0);
            IntVector start = scale.mul(-NEUTRAL).add((2 * NEUTRAL + 1) << (SCALE_BITS - 1));
            IntVector x = ((IntVector)
                            ShortVector.fromArray(HALF_SHORTS, cb, offset + i).convertShape(S2I, INTS, 0))
                    .mul(scale)
                    .add(start)
                    .lanewise(ASHR, SCALE_BITS)
                    .max(0)
                    .min(Planes.MAX_CODE);
            IntVector y = ((IntVector)
                            ShortVector.fromArray(HALF_SHORTS, cr, offset + i).convertShape(S2I, INTS, 0))
                    .mul(scale)
                    .add(start)
                    .lanewise(ASHR, SCALE_BITS)
                    .max(0)
                    .min(Planes.MAX_CODE);
            x.add(y.mul(stride)).intoArray(keys, i);
        }
        super.colourKeys(cb, cr, offset, scales, stride, keys, i, to);
    }

    @Override
    public void splitPairs(int[] pairs, int firstBits, short[] first, short[] second, int offset, int from, int to) {
        int firstMask = (1 << firstBits) - 1;
        int secondMask = PAIR_MASK >> firstBits;
        int i = from;
        for (; i <= to - INTS.length(); i += INTS.length()) {
            IntVector entry = IntVector.fromArray(INTS, pairs, i);
            IntVector pair = entry.lanewise(LSHR, PAIR_START).or(entry.lanewise(LSHL, Integer.SIZE - PAIR_START));
            AS_HALF_SHORTS
                    .cast(pair.and(firstMask).convertShape(I2S, HALF_SHORTS, 0))
                    .intoArray(first, offset + i);
            AS_HALF_SHORTS
                    .cast(pair.lanewise(LSHR, firstBits).and(secondMask).convertShape(I2S, HALF_SHORTS, 0))
                    .intoArray(second, offset + i);
        }
        super.splitPairs(pairs, firstBits, first, second, offset, i, to);
    }

    @Override
    public void subtract(short[] codes, short[] offsets, int from, int to) {
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector.fromArray(SHORTS, codes, i)
                    .sub(ShortVector.fromArray(SHORTS, offsets, i))
                    .max((short) 0)
                    .intoArray(codes, i);
        }
        super.subtract(codes, offsets, i, to);
    }

    @Override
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
        ShortVector limit = ShortVector.broadcast(SHORTS, (short) (threshold + 1));
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector sample = ShortVector.fromArray(SHORTS, in, at + i);
            ShortVector first = ShortVector.fromArray(SHORTS, before, at - reach + i);
            ShortVector second = ShortVector.fromArray(SHORTS, after, at + reach + i);
            ShortVector bend = first.add(second).sub(sample).sub(sample);
            // The sign of a difference serves as a mask.
            ShortVector inLine = bend.abs()
                    .max(second.sub(first).abs().lanewise(ASHR, Debanding.SLOPE_BITS))
                    .sub(limit)
                    .lanewise(ASHR, Short.SIZE - 1);
            ShortVector change =
                    bend.add((short) 2).add(bend.lanewise(ASHR, Short.SIZE - 1)).lanewise(ASHR, 2);
            AS_SHORTS.cast(sample.add(change.and(inLine))).intoArray(out, i);
        }
        super.smooth(before, in, after, at, reach, threshold, out, i, to);
    }

    @Override
    public void blur(short[] before, short[] in, short[] after, int at, int reach, short[] out, int from, int to) {
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector sample = ShortVector.fromArray(SHORTS, in, at + i);
            ShortVector bend = ShortVector.fromArray(SHORTS, before, at - reach + i)
                    .add(ShortVector.fromArray(SHORTS, after, at + reach + i))
                    .sub(sample.add(sample));
            bend.add((short) 2)
                    .add(bend.lanewise(ASHR, Short.SIZE - 1))
                    .lanewise(ASHR, 2)
                    .add(sample)
                    .intoArray(out, i);
        }
        super.blur(before, in, after, at, reach, out, i, to);
    }

    /** Each product lands in the half of the int lane that is the even sample, or the odd one, or in both. */
    @Override
    public void stretch(short[] in, int left, int right, short[] out, int from, int to) {
        IntVector leftWeights = IntVector.broadcast(INTS, left);
        IntVector ownWeights = IntVector.broadcast(INTS, (4 - left) | (4 - right) << Short.SIZE);
        IntVector rightWeights = IntVector.broadcast(INTS, right << Short.SIZE);
        int i = from;
        for (; i <= to - INTS.length(); i += INTS.length()) {
            IntVector before =
                    (IntVector) ShortVector.fromArray(HALF_SHORTS, in, i).convertShape(S2I, INTS, 0);
            IntVector own =
                    (IntVector) ShortVector.fromArray(HALF_SHORTS, in, i + 1).convertShape(S2I, INTS, 0);
            IntVector after =
                    (IntVector) ShortVector.fromArray(HALF_SHORTS, in, i + 2).convertShape(S2I, INTS, 0);
            AS_SHORTS
                    .cast(before.mul(leftWeights)
                            .add(own.mul(ownWeights))
                            .add(after.mul(rightWeights))
                            .reinterpretAsShorts())
                    .intoArray(out, 2 * i);
        }
        super.stretch(in, left, right, out, i, to);
    }

    @Override
    public void blend(short[] near, short[] far, int shift, short[] out, int from, int to) {
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector sample = ShortVector.fromArray(SHORTS, near, i);
            ShortVector.fromArray(SHORTS, far, i)
                    .sub(sample)
                    .lanewise(ASHR, shift)
                    .add(sample)
                    .add((short) 2)
                    .lanewise(ASHR, 2)
                    .intoArray(out, i);
        }
        super.blend(near, far, shift, out, i, to);
    }

    @Override
    public void findTetrahedra(int[] places, short[] luma, int sliceCells, int[] firstTerms, int from, int to) {
        int i = from;
        for (; i <= to - INTS.length(); i += INTS.length()) {
            IntVector place = IntVector.fromArray(INTS, places, i);
            IntVector code =
                    (IntVector) ShortVector.fromArray(HALF_SHORTS, luma, i).convertShape(S2I, INTS, 0);
            IntVector x = place.and(FRACTION_MASK);
            IntVector y = place.lanewise(LSHR, FRACTION_BITS).and(FRACTION_MASK);
            IntVector z = code.lanewise(LSHR, ColourTable.LUMA_SPACING_BITS - FRACTION_BITS)
                    .and(FRACTION_MASK);
            // A negative difference has all its high bits set, so any of them can stand for its sign.
            IntVector way = x.sub(y)
                    .and(1 << FRACTION_BITS)
                    .or(x.sub(z).and(2 << FRACTION_BITS))
                    .or(y.sub(z).and(4 << FRACTION_BITS));
            code.lanewise(LSHR, ColourTable.LUMA_SPACING_BITS)
                    .mul(sliceCells)
                    .add(place.lanewise(LSHR, 2 * FRACTION_BITS))
                    .mul(8 * TERMS)
                    .add(way.lanewise(LSHR, FRACTION_BITS - Integer.numberOfTrailingZeros(TERMS)))
                    .intoArray(firstTerms, i);
            place.and(0xFFFF).or(z.lanewise(LSHL, 2 * FRACTION_BITS)).intoArray(places, i);
        }
        super.findTetrahedra(places, luma, sliceCells, firstTerms, i, to);
    }

    @Override
    public void splitFields(int[] low, int[] high, short[] gain, short[] u, short[] v, int offset, int from, int to) {
        int i = from;
        for (; i <= to - INTS.length(); i += INTS.length()) {
            IntVector first = IntVector.fromArray(INTS, low, i);
            IntVector second = IntVector.fromArray(INTS, high, i);
            IntVector gains = first.lanewise(LSHR, FRACTION_BITS).and(ColourTable.MAX_VALUE);
            IntVector us = first.lanewise(LSHR, SECOND_FIELD)
                    .or(second.lanewise(LSHL, Integer.SIZE - SECOND_FIELD))
                    .and(ColourTable.MAX_VALUE)
                    .sub(ColourTable.UV_BIAS)
                    .max(0)
                    .min(Planes.MAX_CODE);
            IntVector vs = second.lanewise(LSHR, THIRD_FIELD)
                    .sub(ColourTable.UV_BIAS)
                    .max(0)
                    .min(Planes.MAX_CODE);
            AS_HALF_SHORTS.cast(gains.convertShape(I2S, HALF_SHORTS, 0)).intoArray(gain, offset + i);
            AS_HALF_SHORTS.cast(us.convertShape(I2S, HALF_SHORTS, 0)).intoArray(u, offset + i);
            AS_HALF_SHORTS.cast(vs.convertShape(I2S, HALF_SHORTS, 0)).intoArray(v, offset + i);
        }
        super.splitFields(low, high, gain, u, v, offset, i, to);
    }
}
