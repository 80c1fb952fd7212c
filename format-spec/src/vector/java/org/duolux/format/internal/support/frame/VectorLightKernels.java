package org.duolux.format.internal.support.frame;

import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.S2I;
import static org.duolux.format.internal.support.Lanes.FLOATS;
import static org.duolux.format.internal.support.Lanes.HALF_SHORTS;
import static org.duolux.format.internal.support.Lanes.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShuffle;

/** The twin of {@link LightKernels}. */
public final class VectorLightKernels extends LightKernels {
    private static final int LANES = INTS.length();
    /** For each pixel, the lanes of its nearest and next nearest chroma samples. Lane 0 is the one before the first. */
    private static final VectorShuffle<Integer> NEAR = VectorShuffle.fromOp(INTS, x -> x / 2 + 1);

    private static final VectorShuffle<Integer> FAR = VectorShuffle.fromOp(INTS, x -> x / 2 + x % 2 * 2);
    private static final VectorShuffle<Integer> OWN = VectorShuffle.fromOp(INTS, x -> x);
    private static final IntVector ODD = IntVector.zero(INTS).addIndex(1).and(1);

    @Override
    public void spreadPairs(short[] in, int u, int v, ChromaLayout layout, int[] out, int outOffset, int from, int to) {
        int shift = layout.shiftX();
        VectorShuffle<Integer> near = shift == 0 ? OWN : NEAR;
        IntVector farWeights =
                ODD.mul(layout.farQuartersX(1) - layout.farQuartersX(0)).add(layout.farQuartersX(0));
        IntVector nearWeights = IntVector.broadcast(INTS, LuvRun.WHOLE).sub(farWeights);
        int x = from;
        for (; x <= to - LANES; x += LANES) {
            int i = (x >> shift) - shift;
            IntVector pairs = ((IntVector)
                            ShortVector.fromArray(HALF_SHORTS, in, v + i).convertShape(S2I, INTS, 0))
                    .max(1)
                    .lanewise(LSHL, Short.SIZE)
                    .or((IntVector)
                            ShortVector.fromArray(HALF_SHORTS, in, u + i).convertShape(S2I, INTS, 0));
            pairs.rearrange(near)
                    .mul(nearWeights)
                    .add(pairs.rearrange(FAR).mul(farWeights))
                    .intoArray(out, outOffset + x);
        }
        super.spreadPairs(in, u, v, layout, out, outOffset, x, to);
    }

    @Override
    public void toRgb(
            LuvRun run, float[] red, float[] green, float[] blue, int offset, int planeStep, int from, int to) {
        FloatVector redU = FloatVector.broadcast(FLOATS, run.matrix[0]);
        FloatVector redV = FloatVector.broadcast(FLOATS, run.matrix[1]);
        FloatVector redOne = FloatVector.broadcast(FLOATS, run.matrix[2]);
        FloatVector greenU = FloatVector.broadcast(FLOATS, run.matrix[3]);
        FloatVector greenV = FloatVector.broadcast(FLOATS, run.matrix[4]);
        FloatVector greenOne = FloatVector.broadcast(FLOATS, run.matrix[5]);
        FloatVector blueU = FloatVector.broadcast(FLOATS, run.matrix[6]);
        FloatVector blueV = FloatVector.broadcast(FLOATS, run.matrix[7]);
        FloatVector blueOne = FloatVector.broadcast(FLOATS, run.matrix[8]);
        IntVector nearWeight = IntVector.broadcast(INTS, LuvRun.WHOLE - run.farWeight);
        IntVector farWeight = IntVector.broadcast(INTS, run.farWeight);
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            IntVector pair = IntVector.fromArray(INTS, run.pairs, run.near + i)
                    .mul(nearWeight)
                    .add(IntVector.fromArray(INTS, run.pairs, run.far + i).mul(farWeight));
            FloatVector u = (FloatVector) pair.and(0xFFFF).convert(I2F, 0);
            FloatVector v = (FloatVector) pair.lanewise(LSHR, Short.SIZE).convert(I2F, 0);
            FloatVector scale = FloatVector.fromArray(FLOATS, run.nits, i).div(v);
            u.mul(redU).add(v.mul(redV)).add(redOne).mul(scale).intoArray(red, offset + i);
            u.mul(greenU).add(v.mul(greenV)).add(greenOne).mul(scale).intoArray(green, offset + planeStep + i);
            u.mul(blueU).add(v.mul(blueV)).add(blueOne).mul(scale).intoArray(blue, offset + 2 * planeStep + i);
        }
        super.toRgb(run, red, green, blue, offset, planeStep, i, to);
    }
}
