package org.duolux.format.internal.support.frame;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.S2I;
import static org.duolux.format.internal.support.Lanes.AS_HALF_SHORTS;
import static org.duolux.format.internal.support.Lanes.AS_SHORTS;
import static org.duolux.format.internal.support.Lanes.BYTES;
import static org.duolux.format.internal.support.Lanes.HALF_BYTES;
import static org.duolux.format.internal.support.Lanes.HALF_SHORTS;
import static org.duolux.format.internal.support.Lanes.INTS;
import static org.duolux.format.internal.support.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;

/** The twin of {@link SampleKernels}. An int lane holds an even and an odd sample, which saves every shuffle. */
public final class VectorSampleKernels extends SampleKernels {
    @Override
    public int extremes(short[] samples, int from, int to) {
        ShortVector min = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
        ShortVector max = ShortVector.zero(SHORTS);
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector next = ShortVector.fromArray(SHORTS, samples, i);
            min = min.min(next);
            max = max.max(next);
        }
        int rest = super.extremes(samples, i, to);
        return Math.max(max.reduceLanes(MAX), rest >> 16) << 16 | Math.min(min.reduceLanes(MIN), rest & 0xFFFF);
    }

    @Override
    public void widenBytes(byte[] in, int inOffset, int shift, short[] out, int outOffset, int count) {
        int i = 0;
        for (; i <= count - SHORTS.length(); i += SHORTS.length()) {
            AS_SHORTS
                    .cast(ByteVector.fromArray(HALF_BYTES, in, inOffset + i).convertShape(B2S, SHORTS, 0))
                    .and((short) 0xFF)
                    .lanewise(LSHL, shift)
                    .intoArray(out, outOffset + i);
        }
        super.widenBytes(in, inOffset + i, shift, out, outOffset + i, count - i);
    }

    @Override
    public void widenWords(byte[] in, int inOffset, int left, int right, short[] out, int outOffset, int count) {
        int i = 0;
        for (; i <= count - SHORTS.length(); i += SHORTS.length()) {
            ShortVector words = AS_SHORTS.cast(
                    ByteVector.fromArray(BYTES, in, inOffset + 2 * i).reinterpretShape(SHORTS, 0));
            words.lanewise(LSHL, left).lanewise(LSHR, right).intoArray(out, outOffset + i);
        }
        super.widenWords(in, inOffset + 2 * i, left, right, out, outOffset + i, count - i);
    }

    @Override
    public void blendRows(short[] in, int near, int far, int nearWeight, int farWeight, int[] out, int from, int to) {
        int i = from;
        for (; i <= to - INTS.length(); i += INTS.length()) {
            ((IntVector) ShortVector.fromArray(HALF_SHORTS, in, near + i).convertShape(S2I, INTS, 0))
                    .mul(nearWeight)
                    .add(((IntVector) ShortVector.fromArray(HALF_SHORTS, in, far + i)
                                    .convertShape(S2I, INTS, 0))
                            .mul(farWeight))
                    .intoArray(out, i + 1);
        }
        super.blendRows(in, near, far, nearWeight, farWeight, out, i, to);
    }

    @Override
    public void doubleRow(int[] in, int leftWeight, int rightWeight, short[] out, int from, int to) {
        int i = from;
        for (; i <= to - INTS.length(); i += INTS.length()) {
            IntVector centre = IntVector.fromArray(INTS, in, i + 1);
            IntVector start = centre.lanewise(LSHL, 2).add(8);
            IntVector even = IntVector.fromArray(INTS, in, i)
                    .sub(centre)
                    .mul(leftWeight)
                    .add(start)
                    .lanewise(ASHR, 4);
            IntVector odd = IntVector.fromArray(INTS, in, i + 2)
                    .sub(centre)
                    .mul(rightWeight)
                    .add(start)
                    .lanewise(ASHR, 4);
            AS_SHORTS
                    .cast(even.and(0xFFFF).or(odd.lanewise(LSHL, 16)).reinterpretAsShorts())
                    .intoArray(out, 2 * i);
        }
        super.doubleRow(in, leftWeight, rightWeight, out, i, to);
    }

    @Override
    public void meanOfQuads(short[] upper, int upperAt, short[] lower, int lowerAt, short[] out, int from, int to) {
        int i = from;
        for (; i <= to - INTS.length(); i += INTS.length()) {
            IntVector pairs = ShortVector.fromArray(SHORTS, upper, upperAt + 2 * i)
                    .add(ShortVector.fromArray(SHORTS, lower, lowerAt + 2 * i))
                    .reinterpretAsInts();
            AS_HALF_SHORTS
                    .cast(pairs.and(0xFFFF)
                            .add(pairs.lanewise(LSHR, 16))
                            .add(2)
                            .lanewise(ASHR, 2)
                            .convertShape(I2S, HALF_SHORTS, 0))
                    .intoArray(out, i);
        }
        super.meanOfQuads(upper, upperAt, lower, lowerAt, out, i, to);
    }

    @Override
    public void sumOfQuads(byte[] in, int upper, int stride, short[] out, int outOffset, int from, int to) {
        ShortVector low = ShortVector.broadcast(SHORTS, (short) 0xFF);
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector first = AS_SHORTS.cast(
                    ByteVector.fromArray(BYTES, in, upper + 2 * i).reinterpretShape(SHORTS, 0));
            ShortVector second = AS_SHORTS.cast(
                    ByteVector.fromArray(BYTES, in, upper + stride + 2 * i).reinterpretShape(SHORTS, 0));
            first.and(low)
                    .add(first.lanewise(LSHR, Byte.SIZE))
                    .add(second.and(low))
                    .add(second.lanewise(LSHR, Byte.SIZE))
                    .intoArray(out, outOffset + i);
        }
        super.sumOfQuads(in, upper, stride, out, outOffset, i, to);
    }

    @Override
    public void sharpen(
            short[] above,
            int aboveAt,
            short[] in,
            int at,
            short[] below,
            int belowAt,
            short[] out,
            int outAt,
            int end) {
        int i = 1;
        for (; i <= end - SHORTS.length(); i += SHORTS.length()) {
            ShortVector sample = ShortVector.fromArray(SHORTS, in, at + i);
            ShortVector around = ShortVector.fromArray(SHORTS, in, at + i - 1)
                    .add(ShortVector.fromArray(SHORTS, in, at + i + 1))
                    .add(ShortVector.fromArray(SHORTS, above, aboveAt + i))
                    .add(ShortVector.fromArray(SHORTS, below, belowAt + i));
            ShortVector change =
                    sample.lanewise(LSHL, 2).add((short) 4).sub(around).lanewise(ASHR, 3);
            AS_SHORTS
                    .cast(sample.add(change.max((short) -MOST_CHANGE).min((short) MOST_CHANGE))
                            .max((short) 0)
                            .min((short) Planes.MAX_CODE))
                    .intoArray(out, outAt + i);
        }
        int done = i - 1;
        super.sharpen(above, aboveAt + done, in, at + done, below, belowAt + done, out, outAt + done, end - done);
    }
}
