package org.duolux.media.internal.image.still;

import java.nio.ByteBuffer;
import java.util.zip.Adler32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Inflates zlib streams (RFC 1950) of known size. It belongs to one thread. */
public final class Zlib {
    private static final int HEADER_BYTES = 2;
    private static final int DEFLATE_METHOD = 8;
    private static final int HEADER_CHECK = 31;
    private static final String DAMAGED = "its deflated data is damaged";

    /** Takes bare deflate data, so that the checksum is left to the JDK's vectorized Adler-32. */
    private final Inflater inflater = new Inflater(true);

    private final Adler32 checksum = new Adler32();
    private final byte[] surplus = new byte[1];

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
        inflater.reset();
        inflater.setInput(stream);
        int size;
        try {
            size = inflater.inflate(target, 0, capacity);
            BadImageException.require(
                    inflater.finished() || inflater.inflate(surplus) == 0, "a chunk inflates past its stated size");
        } catch (DataFormatException e) {
            throw new BadImageException(DAMAGED);
        }
        checksum.reset();
        checksum.update(target, 0, size);
        BadImageException.require(
                inflater.finished()
                        && stream.remaining() >= Integer.BYTES
                        && stream.getInt() == (int) checksum.getValue(),
                DAMAGED);
        return size;
    }
}
