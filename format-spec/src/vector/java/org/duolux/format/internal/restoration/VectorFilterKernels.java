package org.duolux.format.internal.restoration;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static org.duolux.format.internal.support.Lanes.AS_SHORTS;
import static org.duolux.format.internal.support.Lanes.SHORTS;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShuffle;
import org.duolux.format.internal.support.frame.Planes;

/** The twin of {@link FilterKernels}. The sign of a difference, spread over its lane, serves as a mask. */
public final class VectorFilterKernels extends FilterKernels {
    private static final int SIGN = Short.SIZE - 1;

    @Override
    public void bends(short[] in, int at, int stride, int reach, short[] out, int from, int to) {
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector upper = ShortVector.fromArray(SHORTS, in, at + i);
            ShortVector lower = ShortVector.fromArray(SHORTS, in, at + stride + i);
            ShortVector upperBend = upper.add(upper)
                    .sub(ShortVector.fromArray(SHORTS, in, at - reach + i))
                    .sub(ShortVector.fromArray(SHORTS, in, at + reach + i));
            ShortVector lowerBend = lower.add(lower)
                    .sub(ShortVector.fromArray(SHORTS, in, at + stride - reach + i))
                    .sub(ShortVector.fromArray(SHORTS, in, at + stride + reach + i));
            upperBend.abs().add(lowerBend.abs()).intoArray(out, i);
        }
        super.bends(in, at, stride, reach, out, i, to);
    }

    @Override
    public void spread(short[] in, short[] out, int outAt, int from, int to) {
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector.fromArray(SHORTS, in, i)
                    .add(ShortVector.fromArray(SHORTS, in, i + 1))
                    .add(ShortVector.fromArray(SHORTS, in, i + 2))
                    .add(ShortVector.fromArray(SHORTS, in, i + 3))
                    .add(ShortVector.fromArray(SHORTS, in, i + 4))
                    .lanewise(ASHR, 2)
                    .intoArray(out, outAt + i);
        }
        super.spread(in, out, outAt, i, to);
    }

    @Override
    public void classifyLuma(short[] bends, int stride, int threshold, short[] classes, int from, int to) {
        int end = from + SHORTS.loopBound(to - from);
        findDirections(bends, stride, classes, from, end);
        addStrengths(bends, stride, threshold, classes, from, end);
        super.classifyLuma(bends, stride, threshold, classes, end, to);
    }

    private static void findDirections(short[] bends, int stride, short[] classes, int from, int end) {
        ShortVector zero = ShortVector.zero(SHORTS);
        ShortVector three = ShortVector.broadcast(SHORTS, (short) 3);
        for (int i = from; i < end; i += SHORTS.length()) {
            ShortVector across = ShortVector.fromArray(SHORTS, bends, i);
            ShortVector down = ShortVector.fromArray(SHORTS, bends, stride + i);
            ShortVector falling = ShortVector.fromArray(SHORTS, bends, 2 * stride + i);
            ShortVector rising = ShortVector.fromArray(SHORTS, bends, 3 * stride + i);
            ShortVector lean = down.sub(across);
            ShortVector slant = rising.sub(falling);
            ShortVector upright = lean.abs().sub(across.min(down));
            ShortVector slanted =
                    slant.abs().sub(falling.min(rising)).mul(three).lanewise(ASHR, 2);
            ShortVector isUpright = slanted.sub(upright).lanewise(ASHR, SIGN);
            ShortVector chosen = slant.add(lean.sub(slant).and(isUpright));
            ShortVector direction = three.add(isUpright).add(isUpright).sub(chosen.lanewise(ASHR, SIGN));
            AS_SHORTS
                    .cast(direction.and(zero.sub(upright.max(slanted)).lanewise(ASHR, SIGN)))
                    .intoArray(classes, i);
        }
    }

    private static void addStrengths(short[] bends, int stride, int threshold, short[] classes, int from, int end) {
        ShortVector flat = ShortVector.broadcast(SHORTS, (short) (threshold - 1));
        ShortVector weak = ShortVector.broadcast(SHORTS, (short) (MIDDLING * threshold - 1));
        ShortVector middling = ShortVector.broadcast(SHORTS, (short) (STRONG * threshold - 1));
        for (int i = from; i < end; i += SHORTS.length()) {
            ShortVector activity =
                    ShortVector.fromArray(SHORTS, bends, i).add(ShortVector.fromArray(SHORTS, bends, stride + i));
            ShortVector steps = weak.sub(activity)
                    .lanewise(ASHR, SIGN)
                    .add(middling.sub(activity).lanewise(ASHR, SIGN));
            AS_SHORTS
                    .cast(steps.mul((short) -5)
                            .add((short) 1)
                            .add(ShortVector.fromArray(SHORTS, classes, i))
                            .and(flat.sub(activity).lanewise(ASHR, SIGN)))
                    .intoArray(classes, i);
        }
    }

    @Override
    public void classifyChroma(short[] in, int at, short[] classes, int from, int to) {
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector.fromArray(SHORTS, in, at + i)
                    .lanewise(ASHR, 4)
                    .sub((short) FIRST_BAND)
                    .max((short) 0)
                    .min((short) (ClassedFilter.CLASSES - 1))
                    .intoArray(classes, i);
        }
        super.classifyChroma(in, at, classes, i, to);
    }

    @Override
    public void lookUp(short[] tables, int firstTap, short[] classes, short[] out, int from, int to) {
        int i = from;
        if (SHORTS.length() >= ClassedFilter.CLASSES && SHORTS.length() <= ClassedFilter.TABLE_LENGTH) {
            ShortVector first = ShortVector.fromArray(SHORTS, tables, firstTap * ClassedFilter.TABLE_LENGTH);
            ShortVector second = ShortVector.fromArray(SHORTS, tables, (firstTap + 1) * ClassedFilter.TABLE_LENGTH);
            ShortVector third = ShortVector.fromArray(SHORTS, tables, (firstTap + 2) * ClassedFilter.TABLE_LENGTH);
            int at = firstTap * to;
            for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
                VectorShuffle<Short> lanes =
                        ShortVector.fromArray(SHORTS, classes, i).toShuffle();
                first.rearrange(lanes).intoArray(out, at + i);
                second.rearrange(lanes).intoArray(out, at + to + i);
                third.rearrange(lanes).intoArray(out, at + 2 * to + i);
            }
        }
        super.lookUp(tables, firstTap, classes, out, i, to);
    }

    @Override
    public void blur(short[] samples, int at, int outAt, int from, int to) {
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector.fromArray(SHORTS, samples, at + i - 1)
                    .add(ShortVector.fromArray(SHORTS, samples, at + i + 1))
                    .lanewise(ASHR, 1)
                    .intoArray(samples, outAt + i);
        }
        super.blur(samples, at, outAt, i, to);
    }

    @Override
    public void addPair(
            short[] in, int at, int reach, int fine, short[] weights, int weightsAt, short[] sums, int from, int to) {
        ShortVector fineHigh = ShortVector.broadcast(SHORTS, (short) fine);
        ShortVector fineLow = ShortVector.broadcast(SHORTS, (short) -fine);
        ShortVector coarseHigh = ShortVector.broadcast(SHORTS, (short) ClassedFilter.coarseLevel(fine));
        ShortVector coarseLow = ShortVector.broadcast(SHORTS, (short) -ClassedFilter.coarseLevel(fine));
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector sample = ShortVector.fromArray(SHORTS, in, at + i);
            ShortVector first =
                    ShortVector.fromArray(SHORTS, in, at - reach + i).sub(sample);
            ShortVector second =
                    ShortVector.fromArray(SHORTS, in, at + reach + i).sub(sample);
            ShortVector share = first.max(fineLow)
                    .min(fineHigh)
                    .add(second.max(fineLow).min(fineHigh))
                    .mul(ShortVector.fromArray(SHORTS, weights, weightsAt + i))
                    .add(first.max(coarseLow)
                            .min(coarseHigh)
                            .add(second.max(coarseLow).min(coarseHigh))
                            .mul(ShortVector.fromArray(SHORTS, weights, weightsAt + to + i)));
            AS_SHORTS
                    .cast(share.add((short) (1 << (DROPPED_BITS - 1)))
                            .lanewise(ASHR, DROPPED_BITS)
                            .add(ShortVector.fromArray(SHORTS, sums, i)))
                    .intoArray(sums, i);
        }
        super.addPair(in, at, reach, fine, weights, weightsAt, sums, i, to);
    }

    @Override
    public void move(short[] sums, short[] samples, int at, int from, int to) {
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector.fromArray(SHORTS, sums, i)
                    .add((short) 1)
                    .lanewise(ASHR, 1)
                    .add(ShortVector.fromArray(SHORTS, samples, at + i))
                    .max((short) 0)
                    .min((short) Planes.MAX_CODE)
                    .intoArray(samples, at + i);
        }
        super.move(sums, samples, at, i, to);
    }
}
