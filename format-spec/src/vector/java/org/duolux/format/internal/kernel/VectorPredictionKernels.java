package org.duolux.format.internal.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static org.duolux.format.internal.kernel.Lanes.INTS;
import static org.duolux.format.internal.kernel.Lanes.SHORTS;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.predict.RestorationFilter;

/** The twin of {@link PredictionKernels}. */
public final class VectorPredictionKernels extends PredictionKernels {
    @Override
    public void applyGain(short[] luma, int offset, short[] gain, int from, int to) {
        int i = from;
        for (; i <= to - INTS.length(); i += INTS.length()) {
            IntVector scaled = Lanes.ints(luma, offset + i)
                    .sub(BLACK)
                    .mul(Lanes.ints(gain, i))
                    .add(1 << (GAIN_BITS - 1))
                    .lanewise(ASHR, GAIN_BITS);
            Lanes.store(scaled.add(BLACK).max(0).min(Planes.MAX_CODE), luma, offset + i);
        }
        super.applyGain(luma, offset, gain, i, to);
    }

    @Override
    public void addResidual(byte[] residual, short[] steps, short[] codes, int offset, int from, int to) {
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            // The step is split into whole codes and sixteenths so that both products fit 16 bits.
            ShortVector level = Lanes.shorts(residual, offset + i).sub((short) RESIDUAL_ZERO);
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

    @Override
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
        short fine = (short) threshold;
        short middle = (short) (fine * RestorationFilter.LEVEL_RATIO);
        short coarse = (short) (middle * RestorationFilter.LEVEL_RATIO);
        short fineWeight = (short) weights[tap];
        short middleWeight = (short) weights[tap + 1];
        short coarseWeight = (short) weights[tap + 2];
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector sample = ShortVector.fromArray(SHORTS, in, centre + i);
            ShortVector first = ShortVector.fromArray(SHORTS, in, before + i)
                    .sub(sample)
                    .max((short) -coarse)
                    .min(coarse);
            ShortVector second = ShortVector.fromArray(SHORTS, in, after + i)
                    .sub(sample)
                    .max((short) -coarse)
                    .min(coarse);
            ShortVector sum = first.add(second).mul(coarseWeight).add(ShortVector.fromArray(SHORTS, sums, i));
            first = first.max((short) -middle).min(middle);
            second = second.max((short) -middle).min(middle);
            sum = first.add(second).mul(middleWeight).add(sum);
            first = first.max((short) -fine).min(fine);
            second = second.max((short) -fine).min(fine);
            first.add(second).mul(fineWeight).add(sum).intoArray(sums, i);
        }
        super.addClippedDifferences(in, centre, before, after, threshold, weights, tap, sums, i, to);
    }

    @Override
    public void applySums(
            short[] in, int centre, short[] sums, int shift, short[] out, int outOffset, int from, int to) {
        int down = RestorationFilter.WEIGHT_BITS - shift;
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector change = ShortVector.fromArray(SHORTS, sums, i)
                    .add((short) (1 << (down - 1)))
                    .lanewise(ASHR, down);
            ShortVector sample = ShortVector.fromArray(SHORTS, in, centre + i)
                    .lanewise(VectorOperators.LSHL, shift)
                    .add(change);
            sample.max((short) 0).min((short) Planes.MAX_CODE).intoArray(out, outOffset + i);
        }
        super.applySums(in, centre, sums, shift, out, outOffset, i, to);
    }
}
