package org.duolux.format.internal.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.S2I;
import static org.duolux.format.internal.kernel.Lanes.AS_HALF_SHORTS;
import static org.duolux.format.internal.kernel.Lanes.AS_SHORTS;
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
            AS_HALF_SHORTS
                    .cast(scaled.add(BLACK).max(0).min(Planes.MAX_CODE).convertShape(I2S, HALF_SHORTS, 0))
                    .intoArray(luma, offset + i);
        }
        super.applyGain(luma, offset, gain, i, to);
    }

    @Override
    public void addResidual(byte[] residual, short[] steps, short[] codes, int offset, int from, int to) {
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
            ShortVector sum =
                    ShortVector.fromArray(SHORTS, codes, offset + i).add(whole).add(part);
            sum.max((short) 0).min((short) Planes.MAX_CODE).intoArray(codes, offset + i);
        }
        super.addResidual(residual, steps, codes, offset, i, to);
    }

    @Override
    public void edgeResponses(
            short[] in,
            int start,
            int end,
            RestorationFilter filter,
            int direction,
            short[] out,
            int outOffset,
            int count) {
        int last = count - SHORTS.length();
        if (last < 0) {
            super.edgeResponses(in, start, end, filter, direction, out, outOffset, count);
            return;
        }
        int fine = filter.threshold();
        int middle = fine * RestorationFilter.LEVEL_RATIO;
        int coarse = middle * RestorationFilter.LEVEL_RATIO;
        int tap = direction * RestorationFilter.LEVELS;
        ShortVector fineHigh = ShortVector.broadcast(SHORTS, (short) fine);
        ShortVector fineLow = ShortVector.broadcast(SHORTS, (short) -fine);
        ShortVector middleHigh = ShortVector.broadcast(SHORTS, (short) middle);
        ShortVector middleLow = ShortVector.broadcast(SHORTS, (short) -middle);
        ShortVector coarseHigh = ShortVector.broadcast(SHORTS, (short) coarse);
        ShortVector coarseLow = ShortVector.broadcast(SHORTS, (short) -coarse);
        ShortVector fineWeight = ShortVector.broadcast(SHORTS, (short) filter.weight(tap));
        ShortVector middleWeight = ShortVector.broadcast(SHORTS, (short) filter.weight(tap + 1));
        ShortVector coarseWeight = ShortVector.broadcast(SHORTS, (short) filter.weight(tap + 2));
        for (int next = 0; next < count; next += SHORTS.length()) {
            int i = Math.min(next, last);
            ShortVector step =
                    ShortVector.fromArray(SHORTS, in, end + i).sub(ShortVector.fromArray(SHORTS, in, start + i));
            step.max(coarseLow)
                    .min(coarseHigh)
                    .mul(coarseWeight)
                    .add(step.max(middleLow).min(middleHigh).mul(middleWeight))
                    .add(step.max(fineLow).min(fineHigh).mul(fineWeight))
                    .intoArray(out, outOffset + i);
        }
    }

    @Override
    public void restore(short[] in, int[] places, int shift, short[] out, int outOffset, int count) {
        int last = count - SHORTS.length();
        if (last < 0) {
            super.restore(in, places, shift, out, outOffset, count);
            return;
        }
        int down = RestorationFilter.WEIGHT_BITS - shift;
        for (int next = 0; next < count; next += SHORTS.length()) {
            int i = Math.min(next, last);
            ShortVector sum = ShortVector.fromArray(SHORTS, in, places[1] + i)
                    .add(ShortVector.fromArray(SHORTS, in, places[2] + i))
                    .add(ShortVector.fromArray(SHORTS, in, places[3] + i))
                    .add(ShortVector.fromArray(SHORTS, in, places[4] + i))
                    .sub(ShortVector.fromArray(SHORTS, in, places[5] + i))
                    .sub(ShortVector.fromArray(SHORTS, in, places[6] + i))
                    .sub(ShortVector.fromArray(SHORTS, in, places[7] + i))
                    .sub(ShortVector.fromArray(SHORTS, in, places[8] + i));
            ShortVector.fromArray(SHORTS, in, places[0] + i)
                    .lanewise(LSHL, shift)
                    .add(sum.add((short) (1 << (down - 1))).lanewise(ASHR, down))
                    .max((short) 0)
                    .min((short) Planes.MAX_CODE)
                    .intoArray(out, outOffset + i);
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
            AS_HALF_SHORTS
                    .cast(scaled.max(0).min(Planes.MAX_CODE).convertShape(I2S, HALF_SHORTS, 0))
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
