package org.duolux.format.internal.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static org.duolux.format.internal.kernel.Lanes.INTS;
import static org.duolux.format.internal.kernel.Lanes.SHORTS;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import org.duolux.format.internal.frame.Planes;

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
}
