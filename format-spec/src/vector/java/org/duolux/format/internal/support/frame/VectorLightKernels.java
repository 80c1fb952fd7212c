package org.duolux.format.internal.support.frame;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.S2I;
import static org.duolux.format.internal.support.Lanes.FLOATS;
import static org.duolux.format.internal.support.Lanes.HALF_SHORTS;
import static org.duolux.format.internal.support.Lanes.INTS;

import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShuffle;
import org.duolux.format.internal.colour.NitsPolynomial;
import org.duolux.format.internal.support.NotOnAndroid;

/** The twin of {@link LightKernels}. */
@NotOnAndroid
public final class VectorLightKernels extends LightKernels {
    private static final int LANES = INTS.length();
    /** For each pixel, the lanes of its nearest and next nearest chroma samples. Lane 0 is the one before the first. */
    private static final VectorShuffle<Integer> NEAR = VectorShuffle.fromOp(INTS, x -> x / 2 + 1);

    private static final VectorShuffle<Integer> FAR = VectorShuffle.fromOp(INTS, x -> x / 2 + x % 2 * 2);
    private static final VectorShuffle<Integer> OWN = VectorShuffle.fromOp(INTS, x -> x);
    private static final IntVector ODD = IntVector.zero(INTS).addIndex(1).and(1);

    @Override
    public void lumaToNits(short[] codes, int offset, NitsPolynomial nits, float[] out, int count) {
        if (LANES != NitsPolynomial.PIECES || count % LANES != 0) {
            super.lumaToNits(codes, offset, nits, out, count);
            return;
        }
        int[] rows = nits.rows();
        IntVector c0 = IntVector.fromArray(INTS, rows, 0);
        IntVector c1 = IntVector.fromArray(INTS, rows, LANES);
        IntVector c2 = IntVector.fromArray(INTS, rows, 2 * LANES);
        IntVector c3 = IntVector.fromArray(INTS, rows, 3 * LANES);
        IntVector c4 = IntVector.fromArray(INTS, rows, 4 * LANES);
        IntVector c5 = IntVector.fromArray(INTS, rows, 5 * LANES);
        IntVector c6 = IntVector.fromArray(INTS, rows, 6 * LANES);
        IntVector firsts = IntVector.fromArray(INTS, rows, 7 * LANES);
        int slope = nits.slope();
        int start = nits.offset();
        for (int i = 0; i < count; i += LANES) {
            IntVector code = (IntVector)
                    ShortVector.fromArray(HALF_SHORTS, codes, offset + i).convertShape(S2I, INTS, 0);
            VectorShuffle<Integer> piece = code.mul(slope)
                    .add(start)
                    .lanewise(LSHR, NitsPolynomial.PIECE_BITS)
                    .min(LANES - 1)
                    .toShuffle();
            FloatVector x = ((FloatVector) code.convert(I2F, 0))
                    .sub(firsts.rearrange(piece).reinterpretAsFloats());
            c6.rearrange(piece)
                    .reinterpretAsFloats()
                    .fma(x, c5.rearrange(piece).reinterpretAsFloats())
                    .fma(x, c4.rearrange(piece).reinterpretAsFloats())
                    .fma(x, c3.rearrange(piece).reinterpretAsFloats())
                    .fma(x, c2.rearrange(piece).reinterpretAsFloats())
                    .fma(x, c1.rearrange(piece).reinterpretAsFloats())
                    .fma(x, c0.rearrange(piece).reinterpretAsFloats())
                    .intoArray(out, i);
        }
    }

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
        float[] m = run.matrix;
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            IntVector pair = IntVector.fromArray(INTS, run.pairs, run.near + i)
                    .mul(LuvRun.WHOLE - run.farWeight)
                    .add(IntVector.fromArray(INTS, run.pairs, run.far + i).mul(run.farWeight));
            FloatVector u = (FloatVector) pair.and(0xFFFF).convert(I2F, 0);
            FloatVector v = (FloatVector) pair.lanewise(LSHR, Short.SIZE).convert(I2F, 0);
            FloatVector scale = FloatVector.fromArray(FLOATS, run.nits, i).div(v);
            u.mul(m[0]).add(v.mul(m[1])).add(m[2]).mul(scale).intoArray(red, offset + i);
            u.mul(m[3]).add(v.mul(m[4])).add(m[5]).mul(scale).intoArray(green, offset + planeStep + i);
            u.mul(m[6]).add(v.mul(m[7])).add(m[8]).mul(scale).intoArray(blue, offset + 2 * planeStep + i);
        }
        super.toRgb(run, red, green, blue, offset, planeStep, i, to);
    }

    @Override
    public void toRgb(LuvRun run, ByteBuffer out, int offset, int planeStep, int from, int to) {
        int end = from + INTS.loopBound(to - from);
        try {
            store(run, out, Float.BYTES * offset, Float.BYTES * planeStep, from, end);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable impossible) {
            throw new IllegalStateException(impossible);
        }
        super.toRgb(run, out, offset, planeStep, end, to);
    }

    /** After each store to a buffer the JIT reads every field again, so the loop has its own copies. */
    private static void store(LuvRun run, ByteBuffer out, int offset, int planeStep, int from, int to)
            throws Throwable {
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
        int[] pairs = run.pairs;
        float[] nits = run.nits;
        int near = run.near;
        int far = run.far;
        if (out.isReadOnly()) {
            // Asked here, this also tells the JIT the buffer's class.
            throw new ReadOnlyBufferException();
        }
        Object view = BufferStores.VIEW.invokeExact(out);
        for (int i = from; i < to; i += LANES) {
            IntVector pair = IntVector.fromArray(INTS, pairs, near + i)
                    .mul(nearWeight)
                    .add(IntVector.fromArray(INTS, pairs, far + i).mul(farWeight));
            FloatVector u = (FloatVector) pair.and(0xFFFF).convert(I2F, 0);
            FloatVector v = (FloatVector) pair.lanewise(LSHR, Short.SIZE).convert(I2F, 0);
            FloatVector scale = FloatVector.fromArray(FLOATS, nits, i).div(v);
            FloatVector red = u.mul(redU).add(v.mul(redV)).add(redOne).mul(scale);
            FloatVector green = u.mul(greenU).add(v.mul(greenV)).add(greenOne).mul(scale);
            FloatVector blue = u.mul(blueU).add(v.mul(blueV)).add(blueOne).mul(scale);
            int at = offset + Float.BYTES * i;
            BufferStores.STORE.invokeExact(red, view, at, LITTLE_ENDIAN);
            BufferStores.STORE.invokeExact(green, view, at + planeStep, LITTLE_ENDIAN);
            BufferStores.STORE.invokeExact(blue, view, at + 2 * planeStep, LITTLE_ENDIAN);
        }
    }
}
