package org.duolux.format.internal.kernel;

import java.util.Arrays;
import org.duolux.format.internal.parallel.RowBuffers;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.S2I;
import static org.duolux.format.internal.kernel.Lanes.HALF_BYTES;
import static org.duolux.format.internal.kernel.Lanes.HALF_SHORTS;
import static org.duolux.format.internal.kernel.Lanes.INTS;
import static org.duolux.format.internal.kernel.Lanes.SHORTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.predict.ColourTable;
import org.duolux.format.internal.predict.RestorationFilter;

/** The twin of {@link PredictionKernels}. */
public final class VectorPredictionKernels extends PredictionKernels {
    private static final RowBuffers ROWS = new RowBuffers();

    @Override
    public void applyGain(short[] luma, int offset, short[] gain, int from, int to) {
        int i = from;
        for (; i <= to - INTS.length(); i += INTS.length()) {
            IntVector scaled = ((IntVector)
                            ShortVector.fromArray(HALF_SHORTS, luma, offset + i).convertShape(S2I, INTS, 0))
                    .sub(BLACK)
                    .mul(((IntVector)
                            ShortVector.fromArray(HALF_SHORTS, gain, i).convertShape(S2I, INTS, 0)))
                    .add(1 << (GAIN_BITS - 1))
                    .lanewise(ASHR, GAIN_BITS);
            ((ShortVector) scaled.add(BLACK).max(0).min(Planes.MAX_CODE).convertShape(I2S, HALF_SHORTS, 0))
                    .intoArray(luma, offset + i);
        }
        super.applyGain(luma, offset, gain, i, to);
    }

    @Override
    public void addResidual(byte[] residual, short[] steps, short[] codes, int offset, int from, int to) {
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            // The step is split into whole codes and sixteenths so that both products fit 16 bits.
            ShortVector level = ((ShortVector) ByteVector.fromArray(HALF_BYTES, residual, offset + i)
                            .convertShape(B2S, SHORTS, 0))
                    .and((short) 0xFF)
                    .sub((short) RESIDUAL_ZERO);
            ShortVector step = ShortVector.fromArray(SHORTS, steps, i);
            ShortVector whole = level.mul(step.lanewise(ASHR, STEP_BITS));
            ShortVector part = level.mul(step.and((short) ((1 << STEP_BITS) - 1)))
                    .add((short) (1 << (STEP_BITS - 1)))
                    .lanewise(ASHR, STEP_BITS);
            ShortVector sum =
                    ShortVector.fromArray(SHORTS, codes, offset + i).add(whole).add(part);
            sum.max((short) 0).min((short) Planes.MAX_CODE).intoArray(codes, offset + i);
        }
        super.addResidual(residual, steps, codes, offset, i, to);
    }

    /** One direction at a time, since the JIT does not inline a loop that holds all four. */
    @Override
    public void restore(short[] in, int above, int centre, int below, RestorationFilter filter, int shift, short[] out, int outOffset, int count) {
        short[] sums = ROWS.shorts(0, count);
        Arrays.fill(sums, 0, count, (short) 0);
        for (int direction = 0; direction < RestorationFilter.DIRECTIONS; direction++) {
            int across = RestorationFilter.reach(direction, 0);
            int before = (direction == 0 ? centre : above) - across;
            int after = (direction == 0 ? centre : below) + across;
            addClippedDifferences(in, centre, before, after, filter, direction, sums, count);
        }
        applySums(in, centre, sums, shift, out, outOffset, count);
    }

    private static void addClippedDifferences(
            short[] in,
            int centre,
            int before,
            int after,
            RestorationFilter filter,
            int direction,
            short[] sums,
            int to) {
        int threshold = filter.threshold();
        int tap = direction * RestorationFilter.LEVELS;
        int end = SHORTS.loopBound(to);
        ShortVector fine = ShortVector.broadcast(SHORTS, (short) threshold);
        ShortVector middle = ShortVector.broadcast(SHORTS, (short) RestorationFilter.clipLevel(threshold, 1));
        ShortVector coarse = ShortVector.broadcast(SHORTS, (short) RestorationFilter.clipLevel(threshold, 2));
        ShortVector fineLow = fine.neg();
        ShortVector middleLow = middle.neg();
        ShortVector coarseLow = coarse.neg();
        ShortVector fineWeight = ShortVector.broadcast(SHORTS, (short) filter.weight(tap));
        ShortVector middleWeight = ShortVector.broadcast(SHORTS, (short) filter.weight(tap + 1));
        ShortVector coarseWeight = ShortVector.broadcast(SHORTS, (short) filter.weight(tap + 2));
        for (int i = 0; i < end; i += SHORTS.length()) {
            ShortVector sample = ShortVector.fromArray(SHORTS, in, centre + i);
            ShortVector first = ShortVector.fromArray(SHORTS, in, before + i)
                    .sub(sample)
                    .max(coarseLow)
                    .min(coarse);
            ShortVector second = ShortVector.fromArray(SHORTS, in, after + i)
                    .sub(sample)
                    .max(coarseLow)
                    .min(coarse);
            ShortVector sum = first.add(second).mul(coarseWeight).add(ShortVector.fromArray(SHORTS, sums, i));
            first = first.max(middleLow).min(middle);
            second = second.max(middleLow).min(middle);
            sum = first.add(second).mul(middleWeight).add(sum);
            first = first.max(fineLow).min(fine);
            second = second.max(fineLow).min(fine);
            first.add(second).mul(fineWeight).add(sum).intoArray(sums, i);
        }
        for (int i = end; i < to; i++) {
            sums[i] = (short) (sums[i]
                    + filter.response(direction, in[before + i] - in[centre + i])
                    + filter.response(direction, in[after + i] - in[centre + i]));
        }
    }

    private static void applySums(short[] in, int centre, short[] sums, int shift, short[] out, int outOffset, int to) {
        int down = RestorationFilter.WEIGHT_BITS - shift;
        int i = 0;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector change = ShortVector.fromArray(SHORTS, sums, i)
                    .add((short) (1 << (down - 1)))
                    .lanewise(ASHR, down);
            ShortVector sample = ShortVector.fromArray(SHORTS, in, centre + i)
                    .lanewise(LSHL, shift)
                    .add(change);
            sample.max((short) 0).min((short) Planes.MAX_CODE).intoArray(out, outOffset + i);
        }
        for (; i < to; i++) {
out[outOffset + i] = restored(in[centre + i], sums[i], shift);
}
    }

    @Override
    public void scaleChroma(short[] chroma, int offset, short[] scales, int from, int to) {
        int i = from;
        for (; i <= to - INTS.length(); i += INTS.length()) {
            IntVector sample = (IntVector)
                    ShortVector.fromArray(HALF_SHORTS, chroma, offset + i).convertShape(S2I, INTS, 0);
            IntVector scale =
                    (IntVector) ShortVector.fromArray(HALF_SHORTS, scales, i).convertShape(S2I, INTS, 0);
            IntVector scaled = sample.sub(NEUTRAL)
                    .mul(scale)
                    .add((2 * NEUTRAL + 1) << (SCALE_BITS - 1))
                    .lanewise(ASHR, SCALE_BITS);
            ((ShortVector) scaled.max(0).min(Planes.MAX_CODE).convertShape(I2S, HALF_SHORTS, 0))
                    .intoArray(chroma, offset + i);
        }
        super.scaleChroma(chroma, offset, scales, i, to);
    }

    @Override
    public void removeBias(short[] codes, int from, int to) {
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector.fromArray(SHORTS, codes, i)
                    .sub((short) ColourTable.UV_BIAS)
                    .max((short) 0)
                    .min((short) Planes.MAX_CODE)
                    .intoArray(codes, i);
        }
        super.removeBias(codes, i, to);
    }
}
