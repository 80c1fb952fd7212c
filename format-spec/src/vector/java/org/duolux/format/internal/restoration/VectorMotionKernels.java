package org.duolux.format.internal.restoration;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;
import org.duolux.format.internal.support.Lanes;

/** The twin of {@link MotionKernels}. */
public final class VectorMotionKernels extends MotionKernels {
    /** No wider than a block. */
    private static final VectorSpecies<Short> ROW = Lanes.SIXTEEN_SHORTS;

    private static final Class<? extends ShortVector> AS_ROW = Lanes.AS_SIXTEEN_SHORTS;

    /** Lifts the lowest sum of weighted samples above zero, so that all of them fit 16 unsigned bits. */
    private static final short LIFT = 320;

    private static final short ROUNDED_LIFT = (2 * LIFT + 1) << (TAP_BITS - 1);

    @Override
    public int mismatch(short[] first, int firstAt, short[] second, int secondAt, int stride) {
        int sum = 0;
        for (int x = 0; x < BLOCK; x += ROW.length()) {
            sum += mismatchOfColumns(first, firstAt + x, second, secondAt + x, stride);
        }
        return sum;
    }

    private static int mismatchOfColumns(short[] first, int firstAt, short[] second, int secondAt, int stride) {
        ShortVector most = ShortVector.broadcast(ROW, (short) MAX_DIFFERENCE);
        ShortVector sums = ShortVector.zero(ROW);
        for (int y = 0, at = 0; y < BLOCK; y++, at += stride) {
            sums = AS_ROW.cast(ShortVector.fromArray(ROW, first, firstAt + at)
                    .sub(ShortVector.fromArray(ROW, second, secondAt + at))
                    .abs()
                    .min(most)
                    .add(sums));
        }
        return sums.reduceLanes(ADD) & 0xFFFF;
    }

    @Override
    public void moveAcross(short[] in, int at, int stride, int eighths, short[] out, int width, int height) {
        ShortVector w0 = ShortVector.broadcast(ROW, WEIGHTS[TAPS * eighths]);
        ShortVector w1 = ShortVector.broadcast(ROW, WEIGHTS[TAPS * eighths + 1]);
        ShortVector w2 = ShortVector.broadcast(ROW, WEIGHTS[TAPS * eighths + 2]);
        ShortVector w3 = ShortVector.broadcast(ROW, WEIGHTS[TAPS * eighths + 3]);
        ShortVector w4 = ShortVector.broadcast(ROW, WEIGHTS[TAPS * eighths + 4]);
        ShortVector w5 = ShortVector.broadcast(ROW, WEIGHTS[TAPS * eighths + 5]);
        for (int x = 0; x < width; x += ROW.length()) {
            for (int i = at + x - 2, to = x; to < width * height; i += stride, to += width) {
                ShortVector sum = ShortVector.fromArray(ROW, in, i)
                        .mul(w0)
                        .add(ShortVector.fromArray(ROW, in, i + 1).mul(w1))
                        .add(ShortVector.fromArray(ROW, in, i + 2).mul(w2))
                        .add(ShortVector.fromArray(ROW, in, i + 3).mul(w3))
                        .add(ShortVector.fromArray(ROW, in, i + 4).mul(w4))
                        .add(ShortVector.fromArray(ROW, in, i + 5).mul(w5));
                AS_ROW.cast(sum.add(ROUNDED_LIFT)
                                .lanewise(LSHR, TAP_BITS)
                                .sub(LIFT)
                                .max((short) 0)
                                .min((short) MAX_SAMPLE))
                        .intoArray(out, to);
            }
        }
    }

    @Override
    public void moveDown(short[] in, int eighths, short[] out, int width, int height) {
        ShortVector w0 = ShortVector.broadcast(ROW, WEIGHTS[TAPS * eighths]);
        ShortVector w1 = ShortVector.broadcast(ROW, WEIGHTS[TAPS * eighths + 1]);
        ShortVector w2 = ShortVector.broadcast(ROW, WEIGHTS[TAPS * eighths + 2]);
        ShortVector w3 = ShortVector.broadcast(ROW, WEIGHTS[TAPS * eighths + 3]);
        ShortVector w4 = ShortVector.broadcast(ROW, WEIGHTS[TAPS * eighths + 4]);
        ShortVector w5 = ShortVector.broadcast(ROW, WEIGHTS[TAPS * eighths + 5]);
        int count = width * height;
        for (int i = 0; i < count; i += ROW.length()) {
            ShortVector sum = ShortVector.fromArray(ROW, in, i)
                    .mul(w0)
                    .add(ShortVector.fromArray(ROW, in, i + width).mul(w1))
                    .add(ShortVector.fromArray(ROW, in, i + 2 * width).mul(w2))
                    .add(ShortVector.fromArray(ROW, in, i + 3 * width).mul(w3))
                    .add(ShortVector.fromArray(ROW, in, i + 4 * width).mul(w4))
                    .add(ShortVector.fromArray(ROW, in, i + 5 * width).mul(w5));
            AS_ROW.cast(sum.add(ROUNDED_LIFT)
                            .lanewise(LSHR, TAP_BITS)
                            .sub(LIFT)
                            .max((short) 0)
                            .min((short) MAX_SAMPLE))
                    .intoArray(out, i);
        }
    }

    @Override
    public void addShares(
            short[] in, int at, int stride, short[] shares, short[] sums, int sumsAt, int sumsStride, int side) {
        for (int x = 0; x < 2 * side; x += ROW.length()) {
            for (int y = 0; y < side; y++) {
                int i = sumsAt + y * sumsStride + x;
                ShortVector.fromArray(ROW, in, at + y * stride + x)
                        .mul(ShortVector.fromArray(ROW, shares, 2 * side * y + x))
                        .add(ShortVector.fromArray(ROW, sums, i))
                        .intoArray(sums, i);
            }
        }
    }

    @Override
    public void differences(short[] sums, int sumsAt, short[] in, int at, short[] out, int outAt, int from, int to) {
        int i = from;
        for (; i <= to - ROW.length(); i += ROW.length()) {
            ShortVector.fromArray(ROW, sums, sumsAt + i)
                    .add((short) (1 << (SHARE_BITS - 1)))
                    .lanewise(LSHR, SHARE_BITS)
                    .sub(ShortVector.fromArray(ROW, in, at + i))
                    .intoArray(out, outAt + i);
        }
        super.differences(sums, sumsAt, in, at, out, outAt, i, to);
    }
}
