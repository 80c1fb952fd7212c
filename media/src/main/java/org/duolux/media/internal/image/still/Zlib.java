package org.duolux.media.internal.image.still;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Inflates zlib streams (RFC 1950) of known size. It belongs to one thread. */
public final class Zlib {
    private static final String DAMAGED = "its deflated data is damaged";

    private final Inflater inflater = new Inflater();

    /** Inflates all that remains of {@code packed} to exactly {@code size} bytes. */
    public void inflate(ByteBuffer packed, byte[] target, int size) throws BadImageException {
        BadImageException.require(
                inflateAtMost(packed, target, size) == size, "a chunk inflates to less than its stated size");
    }

    /** Inflates all that remains of {@code packed}, and returns the size. */
    public int inflateAtMost(ByteBuffer packed, byte[] target, int capacity) throws BadImageException {
        inflater.reset();
        inflater.setInput(packed.slice());
        try {
            int size = inflater.inflate(target, 0, capacity);
            // With its output full, the inflater may have yet to read the checksum.
            BadImageException.require(inflater.inflate(new byte[1]) == 0, "a chunk inflates past its stated size");
            BadImageException.require(inflater.finished(), DAMAGED);
            return size;
        } catch (DataFormatException e) {
            throw new BadImageException(DAMAGED);
        }
    }
}
