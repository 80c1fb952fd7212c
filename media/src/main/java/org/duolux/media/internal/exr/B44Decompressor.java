package org.duolux.media.internal.exr;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.duolux.format.internal.support.Half;
import org.duolux.media.internal.image.still.Scratch;

/**
 * B44 and B44A: each 4x4 square of halves takes 14 bytes, holding its first sample, a shift and fifteen 6-bit
 * differences; or 3 bytes if it is flat. Channels of other types are stored as they are.
 */
final class B44Decompressor implements Decompressor {
    private static final int SIDE = 4;
    private static final int FIELD_BITS = 6;
    private static final int DIFFERENCE_BIAS = 1 << (FIELD_BITS - 1);

    /** No square needs a shift this large, so it marks a flat one. */
    private static final int FLAT_SHIFT = 13;

    /** A perceptually linear channel is stored as exp(x / 8), to undo the halves' logarithmic spacing. */
    private static final double LINEAR_SCALE = 8;

    private final Scratch planar = new Scratch();
    private final int[] square = new int[SIDE * SIDE];

    @Override
    public void decompress(ByteBuffer packed, Block block, byte[] samples) {
        int[] starts = block.planeStarts();
        byte[] planes = planar.bytes((int) block.bytes());
        for (int channel = 0; channel < block.channels().size(); channel++) {
            if (block.type(channel) == PixelType.HALF) {
                readPlane(packed, block, channel, planes, starts[channel]);
            } else {
                packed.get(planes, starts[channel], starts[channel + 1] - starts[channel]);
            }
        }
        block.interleave(planes, samples);
    }

    private void readPlane(ByteBuffer packed, Block block, int channel, byte[] planes, int start) {
        int columns = block.columns(channel);
        int rows = block.rows(channel);
        boolean linear = block.channels().get(channel).perceptuallyLinear();
        for (int top = 0; top < rows; top += SIDE) {
            for (int left = 0; left < columns; left += SIDE) {
                readSquare(packed);
                for (int y = 0; y < Math.min(SIDE, rows - top); y++) {
                    for (int x = 0; x < Math.min(SIDE, columns - left); x++) {
                        int half = fromOrdered(square[y * SIDE + x]);
                        PixelType.HALF.putBits(
                                planes, start, (top + y) * columns + left + x, linear ? logarithm(half) : half);
                    }
                }
            }
        }
    }

    /** The differences run down the first column, and then each column follows from the one on its left. */
    private void readSquare(ByteBuffer packed) {
        square[0] = Character.reverseBytes(packed.getChar());
        int bits = Byte.toUnsignedInt(packed.get());
        int held = Byte.SIZE - FIELD_BITS;
        int shift = bits >> held;
        if (shift >= FLAT_SHIFT) {
            Arrays.fill(square, square[0]);
            return;
        }
        for (int i = 1; i < square.length; i++) {
            if (held < FIELD_BITS) {
                bits = bits << Byte.SIZE | Byte.toUnsignedInt(packed.get());
                held += Byte.SIZE;
            }
            held -= FIELD_BITS;
            int difference = (bits >> held & ((1 << FIELD_BITS) - 1)) - DIFFERENCE_BIAS;
            int at = i % SIDE * SIDE + i / SIDE;
            square[at] = square[i < SIDE ? at - SIDE : at - 1] + (difference << shift);
        }
    }

    /** Samples are stored in a form that sorts as their values do. */
    private static int fromOrdered(int ordered) {
        return (ordered & Half.SIGN) != 0 ? ordered ^ Half.SIGN : ~ordered;
    }

    private static int logarithm(int half) {
        float value = Half.toFloat(half);
        return Half.isFinite(half) && value >= 0 ? Half.fromFloat((float) (LINEAR_SCALE * Math.log(value))) : 0;
    }
}
