package org.duolux.format.internal.support.frame;

import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.duolux.format.internal.support.Lanes.AS_HALF_SHORTS;
import static org.duolux.format.internal.support.Lanes.FLOATS;
import static org.duolux.format.internal.support.Lanes.HALF_SHORTS;
import static org.duolux.format.internal.support.Lanes.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;

/** The twin of {@link SignalKernels}. */
public final class VectorSignalKernels extends SignalKernels {
    private static final VectorShuffle<Float> EVENS = VectorShuffle.fromOp(FLOATS, lane -> 2 * lane % FLOATS.length());

    @Override
    public void interpolate(float[] light, int[] segments, float[] out, int count) {
        for (int i = 0; i < count; i += INTS.length()) {
            IntVector segment = IntVector.fromArray(INTS, segments, i);
            IntVector signal = FloatVector.fromArray(FLOATS, light, i)
                    .reinterpretAsInts()
                    .and(SEGMENT_MASK)
                    .mul(segment.and(RISE_MASK))
                    .lanewise(LSHR, SEGMENT_BITS - RISE_UNIT_BITS)
                    .add(segment.lanewise(LSHR, RISE_BITS))
                    .min(WHITE);
            ((FloatVector) signal.convert(I2F, 0)).intoArray(out, i + 1);
        }
    }

    /** The sums are made at every column. Those of the even ones fill half a vector, and the next covers the rest. */
    @Override
    public void halve(float[] upper, float[] lower, int back, float[] out, int count) {
        int otherAt = 2 - 2 * back;
        for (int i = 0; i < count; i += FLOATS.length() / 2) {
            FloatVector left = FloatVector.fromArray(FLOATS, upper, 1 + 2 * i)
                    .add(FloatVector.fromArray(FLOATS, lower, 1 + 2 * i));
            FloatVector right = FloatVector.fromArray(FLOATS, upper, 2 + 2 * i)
                    .add(FloatVector.fromArray(FLOATS, lower, 2 + 2 * i));
            FloatVector other = FloatVector.fromArray(FLOATS, upper, otherAt + 2 * i)
                    .add(FloatVector.fromArray(FLOATS, lower, otherAt + 2 * i));
            left.add(left).add(right).add(other).rearrange(EVENS).intoArray(out, i);
        }
    }

    @Override
    public void mix(float[][] rgb, int at, float[] weights, int shift, short[] out, int count) {
        float[] red = rgb[0];
        float[] green = rgb[1];
        float[] blue = rgb[2];
        FloatVector ofRed = FloatVector.broadcast(FLOATS, weights[0]);
        FloatVector ofGreen = FloatVector.broadcast(FLOATS, weights[1]);
        FloatVector ofBlue = FloatVector.broadcast(FLOATS, weights[2]);
        FloatVector start = FloatVector.broadcast(FLOATS, weights[3] + ColourKernels.ROUNDER);
        for (int i = 0; i < count; i += FLOATS.length()) {
            FloatVector sum = FloatVector.fromArray(FLOATS, red, at + i)
                    .mul(ofRed)
                    .add(FloatVector.fromArray(FLOATS, green, at + i).mul(ofGreen))
                    .add(FloatVector.fromArray(FLOATS, blue, at + i).mul(ofBlue));
            AS_HALF_SHORTS
                    .cast(sum.add(start)
                            .reinterpretAsInts()
                            .lanewise(LSHL, shift)
                            .convertShape(I2S, HALF_SHORTS, 0))
                    .intoArray(out, i);
        }
    }
}
