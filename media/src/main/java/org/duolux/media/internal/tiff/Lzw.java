package org.duolux.media.internal.tiff;

import java.nio.ByteBuffer;
import org.duolux.media.internal.image.still.BadImageException;

/**
 * TIFF's LZW (section 13). Every string in the table has already been written out, so an entry is only a place in the
 * output.
 */
final class Lzw {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int FIRST_STRING = 258;
    private static final int SHORTEST_CODE = 9;
    private static final int LONGEST_CODE = 12;

    private final int[] starts = new int[1 << LONGEST_CODE];
    private final int[] lengths = new int[1 << LONGEST_CODE];

    /** Expands to {@code size} bytes. What follows them is ignored. */
    void expand(ByteBuffer packed, byte[] target, int size) throws BadImageException {
        int window = 0;
        int held = 0;
        int free = FIRST_STRING;
        for (int done = 0; done < size; ) {
            int bits =
                    Math.max(SHORTEST_CODE, Math.min(LONGEST_CODE, Integer.SIZE - Integer.numberOfLeadingZeros(free)));
            for (; held < bits; held += Byte.SIZE) {
                window = window << Byte.SIZE | Byte.toUnsignedInt(packed.get());
            }
            held -= bits;
            int code = window >>> held & ((1 << bits) - 1);
            BadImageException.require(code != END && code < free, "its LZW data is damaged");
            if (code == CLEAR) {
                free = FIRST_STRING;
                continue;
            }
            int length = code < CLEAR ? 1 : Math.min(lengths[code], size - done);
            for (int i = 0; i < length; i++) {
                target[done + i] = code < CLEAR ? (byte) code : target[starts[code] + i];
            }
            // The new string is this one and the byte that comes next, whatever that turns out to be.
            if (free < starts.length) {
                starts[free] = done;
                lengths[free++] = length + 1;
            }
            done += length;
        }
    }
}
