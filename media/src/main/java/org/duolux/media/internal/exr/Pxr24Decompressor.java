package org.duolux.media.internal.exr;

import java.nio.ByteBuffer;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Scratch;
import org.duolux.media.internal.image.still.Zlib;

/**
 * PXR24: floats lose their low byte; each row is stored as differences, split into byte planes with the highest first;
 * and all is deflated.
 */
final class Pxr24Decompressor implements Decompressor {
    private static final int FLOAT_BYTES_KEPT = 3;

    private final Zlib zlib = new Zlib();
    private final Scratch inflated = new Scratch();

    /** Where the next row starts in the inflated data. */
    private int position;

    @Override
    public void decompress(ByteBuffer packed, Block block, byte[] samples) throws BadImageException {
        int size = 0;
        for (int channel = 0; channel < block.channels().size(); channel++) {
            size += block.columns(channel) * block.rows(channel) * bytesKept(block.type(channel));
        }
        byte[] planes = inflated.bytes(size);
        zlib.inflate(packed, planes, size);
        position = 0;
        block.whole()
                .forEachRow((channel, row, offset) ->
                        restoreRow(planes, block.type(channel), block.columns(channel), samples, offset));
    }

    private void restoreRow(byte[] planes, PixelType type, int columns, byte[] samples, int offset) {
        int kept = bytesKept(type);
        int value = 0;
        for (int x = 0; x < columns; x++) {
            int difference = 0;
            for (int plane = 0; plane < kept; plane++) {
                difference = difference << Byte.SIZE | Byte.toUnsignedInt(planes[position + plane * columns + x]);
            }
            value += difference;
            type.putBits(samples, offset, x, type == PixelType.FLOAT ? value << Byte.SIZE : value);
        }
        position += kept * columns;
    }

    private static int bytesKept(PixelType type) {
        return type == PixelType.FLOAT ? FLOAT_BYTES_KEPT : type.bytes();
    }
}
