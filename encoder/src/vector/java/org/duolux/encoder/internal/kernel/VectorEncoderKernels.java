package org.duolux.encoder.internal.kernel;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.S2F;
import static jdk.incubator.vector.VectorOperators.S2I;
import static org.duolux.format.internal.support.Lanes.AS_HALF_BYTES;
import static org.duolux.format.internal.support.Lanes.AS_HALF_SHORTS;
import static org.duolux.format.internal.support.Lanes.FLOATS;
import static org.duolux.format.internal.support.Lanes.HALF_BYTES;
import static org.duolux.format.internal.support.Lanes.HALF_SHORTS;
import static org.duolux.format.internal.support.Lanes.INTS;
import static org.duolux.format.internal.support.Lanes.SHORTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.PredictionKernels;
import org.duolux.format.internal.support.frame.Planes;

/** The twin of {@link EncoderKernels}. */
public final class VectorEncoderKernels extends EncoderKernels {

    @Override
    public void scaleChroma(short[] chroma, int offset, int zero, float[] factors, int from, int to) {
        int i = from;
        for (; i <= to - FLOATS.length(); i += FLOATS.length()) {
            FloatVector scaled = ((FloatVector) ShortVector.fromArray(HALF_SHORTS, chroma, offset + i)
                            .convertShape(S2F, FLOATS, 0))
                    .sub(zero)
                    .mul(FloatVector.fromArray(FLOATS, factors, i));
            IntVector code = scaled.add(ROUNDER).reinterpretAsInts().sub(ROUNDER_BITS - CrossChannelPredictor.NEUTRAL);
            AS_HALF_SHORTS
                    .cast(code.max(0).min(Planes.MAX_CODE).convertShape(I2S, HALF_SHORTS, 0))
                    .intoArray(chroma, offset + i);
        }
        super.scaleChroma(chroma, offset, zero, factors, i, to);
    }

    @Override
    public void removeGain(short[] luma, int offset, short[] gains, int from, int to) {
        int i = from;
        for (; i <= to - FLOATS.length(); i += FLOATS.length()) {
            FloatVector height = ((FloatVector)
                            ShortVector.fromArray(HALF_SHORTS, luma, offset + i).convertShape(S2F, FLOATS, 0))
                    .sub(PredictionKernels.BLACK)
                    .mul(ColourTable.UNIT_GAIN)
                    .div((FloatVector)
                            ShortVector.fromArray(HALF_SHORTS, gains, i).convertShape(S2F, FLOATS, 0));
            IntVector code = height.add(ROUNDER).reinterpretAsInts().sub(ROUNDER_BITS - PredictionKernels.BLACK);
            AS_HALF_SHORTS
                    .cast(code.max(0).min(Planes.MAX_CODE).convertShape(I2S, HALF_SHORTS, 0))
                    .intoArray(luma, offset + i);
        }
        super.removeGain(luma, offset, gains, i, to);
    }

    @Override
    public void round(short[] samples, byte[] out, int from, int to) {
        int i = from;
        for (; i <= to - SHORTS.length(); i += SHORTS.length()) {
            ShortVector code = ShortVector.fromArray(SHORTS, samples, i)
                    .add((short) 8)
                    .lanewise(ASHR, 4)
                    .max((short) LOWEST_CODE)
                    .min((short) HIGHEST_CODE);
            AS_HALF_BYTES.cast(code.convertShape(S2B, HALF_BYTES, 0)).intoArray(out, i);
        }
        super.round(samples, out, i, to);
    }

    @Override
    public void addErrors(short[] first, short[] second, int offset, int[] sums, int[] squares, int from, int to) {
        int i = from;
        for (; i <= to - INTS.length(); i += INTS.length()) {
            IntVector error = ((IntVector) ShortVector.fromArray(HALF_SHORTS, first, offset + i)
                            .convertShape(S2I, INTS, 0))
                    .sub(((IntVector) ShortVector.fromArray(HALF_SHORTS, second, offset + i)
                            .convertShape(S2I, INTS, 0)));
            error.add(IntVector.fromArray(INTS, sums, i)).intoArray(sums, i);
            error.mul(error).add(IntVector.fromArray(INTS, squares, i)).intoArray(squares, i);
        }
        super.addErrors(first, second, offset, sums, squares, i, to);
    }

    @Override
    public void columnExtremes(
            short[] samples, int offset, int stride, int rows, short[] lowest, short[] highest, int from, int to) {
        int end = from + SHORTS.loopBound(to - from);
        System.arraycopy(samples, offset + from, lowest, from, end - from);
        System.arraycopy(samples, offset + from, highest, from, end - from);
        for (int row = 1; row < rows; row++) {
            for (int i = from; i < end; i += SHORTS.length()) {
                ShortVector next = ShortVector.fromArray(SHORTS, samples, offset + row * stride + i);
                next.min(ShortVector.fromArray(SHORTS, lowest, i)).intoArray(lowest, i);
                next.max(ShortVector.fromArray(SHORTS, highest, i)).intoArray(highest, i);
            }
        }
        super.columnExtremes(samples, offset, stride, rows, lowest, highest, end, to);
    }

    @Override
    public double dot(float[] first, float[] second, int count) {
        FloatVector sums = FloatVector.zero(FLOATS);
        int i = 0;
        for (; i <= count - FLOATS.length(); i += FLOATS.length()) {
            sums = FloatVector.fromArray(FLOATS, first, i)
                    .mul(FloatVector.fromArray(FLOATS, second, i))
                    .add(sums);
        }
        double sum = 0;
        for (float lane : sums.toArray()) {
            sum += lane;
        }
        for (; i < count; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
