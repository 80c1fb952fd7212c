package org.duolux.format.internal.support.frame;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.S2F;
import static org.duolux.format.internal.support.Lanes.AS_HALF_SHORTS;
import static org.duolux.format.internal.support.Lanes.FLOATS;
import static org.duolux.format.internal.support.Lanes.HALF_SHORTS;
import static org.duolux.format.internal.support.Lanes.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import org.duolux.format.internal.colour.Hlg;
import org.duolux.format.internal.colour.LumaTables;
import org.duolux.format.internal.colour.Uv;

/** The twin of {@link ColourKernels}. */
public final class VectorColourKernels extends ColourKernels {
    private static final int EXPONENT = 0x7F80_0000;

    @Override
    public void rgbToLuv(float[][] rgb, float[] m, float rowWeight, int[] keys, float[][] sums, int from, int to) {
        // Two loops, since the JIT stops inlining in a body of twice this size and then boxes every vector.
        int end = from + FLOATS.loopBound(to - from);
        toTerms(rgb[0], rgb[1], rgb[2], m, from, end);
        addTerms(rgb[0], rgb[1], rgb[2], rowWeight, keys, sums, from, end);
        super.rgbToLuv(rgb, m, rowWeight, keys, sums, end, to);
    }

    private static void toTerms(float[] first, float[] second, float[] third, float[] m, int from, int to) {
        for (int i = from; i < to; i += FLOATS.length()) {
            FloatVector red =
                    FloatVector.fromArray(FLOATS, first, i).max(-LIGHT_LIMIT).min(LIGHT_LIMIT);
            FloatVector green =
                    FloatVector.fromArray(FLOATS, second, i).max(-LIGHT_LIMIT).min(LIGHT_LIMIT);
            FloatVector blue =
                    FloatVector.fromArray(FLOATS, third, i).max(-LIGHT_LIMIT).min(LIGHT_LIMIT);
            red.mul(m[0]).add(green.mul(m[1])).add(blue.mul(m[2])).intoArray(first, i);
            red.mul(m[3]).add(green.mul(m[4])).add(blue.mul(m[5])).intoArray(second, i);
            red.mul(m[6]).add(green.mul(m[7])).add(blue.mul(m[8])).intoArray(third, i);
        }
    }

    private static void addTerms(
            float[] first,
            float[] second,
            float[] third,
            float rowWeight,
            int[] keys,
            float[][] sums,
            int from,
            int to) {
        float[] us = sums[0];
        float[] vs = sums[1];
        float[] weights = sums[2];
        for (int i = from; i < to; i += FLOATS.length()) {
            FloatVector fourX = FloatVector.fromArray(FLOATS, first, i).max(0);
            FloatVector sum = FloatVector.fromArray(FLOATS, third, i);
            FloatVector nineY = FloatVector.fromArray(FLOATS, second, i)
                    .max(sum.mul(LEAST_V).max(0));
            FloatVector denominator = sum.max(fourX.max(nineY)).add(BLACK_TERM);
            FloatVector nits = nineY.mul(1f / 9).max(LumaTables.MIN_NITS).min(LumaTables.MAX_NITS);
            nits.reinterpretAsInts()
                    .lanewise(ASHR, LumaTables.KEY_SHIFT)
                    .sub(LumaTables.FIRST_KEY)
                    .intoArray(keys, i);
            FloatVector weight = denominator.sqrt().sqrt().mul(rowWeight);
            FloatVector scale = weight.div(denominator);
            fourX.add(BLACK_U)
                    .mul(scale)
                    .add(FloatVector.fromArray(FLOATS, us, i))
                    .intoArray(us, i);
            nineY.add(BLACK_V)
                    .mul(scale)
                    .add(FloatVector.fromArray(FLOATS, vs, i))
                    .intoArray(vs, i);
            weight.add(FloatVector.fromArray(FLOATS, weights, i)).intoArray(weights, i);
        }
    }

    @Override
    public void divideToCodes(float[] sums, float[] weights, short[] out, int outOffset, int from, int to) {
        int i = from;
        for (; i <= to - FLOATS.length(); i += FLOATS.length()) {
            FloatVector code = FloatVector.fromArray(FLOATS, sums, i)
                    .div(FloatVector.fromArray(FLOATS, weights, i))
                    .mul(Uv.CODES_PER_UNIT);
            AS_HALF_SHORTS
                    .cast(code.max(0)
                            .min(Uv.MAX_CODE)
                            .add(ROUNDER)
                            .reinterpretAsInts()
                            .convertShape(I2S, HALF_SHORTS, 0))
                    .intoArray(out, outOffset + i);
        }
        super.divideToCodes(sums, weights, out, outOffset, i, to);
    }

    @Override
    public boolean allFinite(float[] row, int from, int to) {
        IntVector exponents = IntVector.zero(INTS);
        int i = from;
        for (; i <= to - FLOATS.length(); i += FLOATS.length()) {
            exponents = exponents.max(
                    FloatVector.fromArray(FLOATS, row, i).reinterpretAsInts().and(EXPONENT));
        }
        return exponents.reduceLanes(MAX) != EXPONENT && super.allFinite(row, i, to);
    }

    @Override
    public void mixToSteps(short[] a, short[] b, short[] c, float[] m, int row, int last, int[] out, int from, int to) {
        int i = from;
        for (; i <= to - FLOATS.length(); i += FLOATS.length()) {
            FloatVector mixed = ((FloatVector)
                            ShortVector.fromArray(HALF_SHORTS, a, i).convertShape(S2F, FLOATS, 0))
                    .mul(m[row])
                    .add(((FloatVector) ShortVector.fromArray(HALF_SHORTS, b, i).convertShape(S2F, FLOATS, 0))
                            .mul(m[row + 1]))
                    .add(((FloatVector) ShortVector.fromArray(HALF_SHORTS, c, i).convertShape(S2F, FLOATS, 0))
                            .mul(m[row + 2]))
                    .add(m[row + 3]);
            mixed.add(ROUNDER)
                    .reinterpretAsInts()
                    .sub(Float.floatToRawIntBits(ROUNDER))
                    .max(0)
                    .min(last)
                    .intoArray(out, i);
        }
        super.mixToSteps(a, b, c, m, row, last, out, i, to);
    }

    @Override
    public void hlgSceneToDisplay(float[] red, float[] green, float[] blue, float[] weights, int from, int to) {
        int i = from;
        for (; i <= to - FLOATS.length(); i += FLOATS.length()) {
            FloatVector r = FloatVector.fromArray(FLOATS, red, i);
            FloatVector g = FloatVector.fromArray(FLOATS, green, i);
            FloatVector b = FloatVector.fromArray(FLOATS, blue, i);
            FloatVector scene = r.mul(weights[0])
                    .add(g.mul(weights[1]))
                    .add(b.mul(weights[2]))
                    .max(DARKEST_SCENE);
            FloatVector root = scene.reinterpretAsInts()
                    .lanewise(ASHR, 16)
                    .mul(-(0x10000 / 5))
                    .add(INVERSE_FIFTH_ROOT_BITS)
                    .reinterpretAsFloats();
            FloatVector square = root.mul(root);
            root = root.mul(square.mul(square).mul(root).mul(scene).mul(-0.2f).add(1.2f));
            square = root.mul(root);
            root = root.mul(square.mul(square).mul(root).mul(scene).mul(-0.2f).add(1.2f));
            square = root.mul(root);
            root = root.mul(square.mul(square).mul(root).mul(scene).mul(-0.2f).add(1.2f));
            square = root.mul(root);
            FloatVector gain = square.mul(square).mul(scene).mul((float) Hlg.PEAK_NITS);
            r.mul(gain).intoArray(red, i);
            g.mul(gain).intoArray(green, i);
            b.mul(gain).intoArray(blue, i);
        }
        super.hlgSceneToDisplay(red, green, blue, weights, i, to);
    }
}
