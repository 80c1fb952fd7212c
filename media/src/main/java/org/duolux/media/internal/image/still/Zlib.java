package org.duolux.media.internal.image.still;

import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.util.zip.Adler32;
import java.util.zip.DataFormatException;
import org.duolux.media.internal.image.deflate.DeflateDecoder;

/** Inflates zlib streams (RFC 1950) of known size. It belongs to one thread. */
public final class Zlib {
    private static final int HEADER_BYTES = 2;
    private static final int DEFLATE_METHOD = 8;
    private static final int HEADER_CHECK = 31;
    private static final String DAMAGED = "its deflated data is damaged";

    private final DeflateDecoder decoder = new DeflateDecoder();
    private final Adler32 checksum = new Adler32();

    /** Inflates all that remains of {@code packed} to exactly {@code size} bytes. */
    public void inflate(ByteBuffer packed, byte[] target, int size) throws BadImageException {
        BadImageException.require(
                inflateAtMost(packed, target, size) == size, "a chunk inflates to less than its stated size");
    }

    /** Inflates all that remains of {@code packed}, and returns the size. */
    public int inflateAtMost(ByteBuffer packed, byte[] target, int capacity) throws BadImageException {
        ByteBuffer stream = packed.slice();
        BadImageException.require(stream.remaining() > HEADER_BYTES, DAMAGED);
        int header = stream.getChar();
        BadImageException.require((header >> Byte.SIZE & 0xf) == DEFLATE_METHOD && header % HEADER_CHECK == 0, DAMAGED);
        int size;
        try {
            size = decoder.decode(stream, target, capacity);
        } catch (BufferOverflowException e) {
            throw new BadImageException("a chunk inflates past its stated size");
        } catch (DataFormatException e) {
            throw new BadImageException(DAMAGED);
        }
        checksum.reset();
        checksum.update(target, 0, size);
        BadImageException.require(
                stream.remaining() >= Integer.BYTES && stream.getInt() == (int) checksum.getValue(), DAMAGED);
        return size;
    }
}
