package org.duolux.format.internal.restoration;

import java.lang.invoke.MethodHandles;
import org.duolux.format.internal.support.Kernels;

/** The loops over blocks by which motion is found and followed. */
public class MotionKernels {
    public static final MotionKernels CHOSEN =
            Kernels.choose(MethodHandles.lookup(), MotionKernels.class, new MotionKernels());

    /** The side of a block of luma. */
    public static final int BLOCK = 16;

    /** Vectors are in eighths of a sample. */
    public static final int FRACTION_BITS = 3;

    static final int TAPS = 6;
    static final int TAP_BITS = 5;

    /** The shares of the blocks that overlap at a sample add up to two to this power. */
    static final int SHARE_BITS = 6;

    static final int MAX_SAMPLE = (1 << MotionPicture.BITS) - 1;

    /** A difference counts for no more than this, so that a block's sum fits 16 bits. */
    static final int MAX_DIFFERENCE = 255;

    /** For each eighth, the weights of the samples from two before to three after. */
    static final short[] WEIGHTS = {
        0, 0, 32, 0, 0, 0, 1, -3, 30, 5, -1, 0, 1, -5, 29, 9, -2, 0, 1, -5, 25, 14, -4, 1,
        1, -5, 20, 20, -5, 1, 1, -4, 14, 25, -5, 1, 0, -2, 9, 29, -5, 1, 0, -1, 5, 30, -3, 1
    };

    /** The sum of the absolute differences between two blocks. */
    public int mismatch(short[] first, int firstAt, short[] second, int secondAt, int stride) {
        int sum = 0;
        for (int row = 0; row < BLOCK * stride; row += stride) {
            for (int x = 0; x < BLOCK; x++) {
                sum += Math.min(Math.abs(first[firstAt + row + x] - second[secondAt + row + x]), MAX_DIFFERENCE);
            }
        }
        return sum;
    }

    /** Gives a block that lies some eighths to the right, row after row. Its width is a multiple of {@link #BLOCK}. */
    public void moveAcross(short[] in, int at, int stride, int eighths, short[] out, int width, int height) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                out[y * width + x] = between(in, at + y * stride + x - 2, 1, eighths);
            }
        }
    }

    /** The same downwards, from such a block that starts two rows higher and ends three lower. */
    public void moveDown(short[] in, int eighths, short[] out, int width, int height) {
        for (int i = 0; i < width * height; i++) {
            out[i] = between(in, i, width, eighths);
        }
    }

    private static short between(short[] in, int first, int step, int eighths) {
        int sum = 1 << (TAP_BITS - 1);
        for (int tap = 0; tap < TAPS; tap++) {
            sum += WEIGHTS[TAPS * eighths + tap] * in[first + tap * step];
        }
        return (short) Math.min(Math.max(sum >> TAP_BITS, 0), MAX_SAMPLE);
    }

    /** Adds each sample of a block, times its share, to the sums, which are unsigned. */
    public void addShares(
            short[] in, int at, int stride, short[] shares, short[] sums, int sumsAt, int sumsStride, int side) {
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < 2 * side; x++) {
                sums[sumsAt + y * sumsStride + x] += (short) (in[at + y * stride + x] * shares[2 * side * y + x]);
            }
        }
    }

    /** How far the mean that each sum stands for lies above a sample. */
    public void differences(short[] sums, int sumsAt, short[] in, int at, short[] out, int outAt, int from, int to) {
        for (int i = from; i < to; i++) {
            int mean = ((sums[sumsAt + i] & 0xFFFF) + (1 << (SHARE_BITS - 1))) >> SHARE_BITS;
            out[outAt + i] = (short) (mean - in[at + i]);
        }
    }
}
