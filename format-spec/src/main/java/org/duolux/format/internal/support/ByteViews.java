package org.duolux.format.internal.support;

import java.nio.Buffer;
import java.nio.ByteBuffer;

/** Parts of byte buffers. The buffers' own methods for this are missing from Android before version 14. */
public final class ByteViews {
    private ByteViews() {}

    /** A big-endian view of {@code length} bytes from {@code index}. The buffer's position does not move. */
    public static ByteBuffer slice(ByteBuffer bytes, int index, int length) {
        ByteBuffer copy = bytes.duplicate();
        Buffer marks = copy;
        marks.limit(index + length).position(index);
        return copy.slice();
    }

    /** The same, up to the buffer's limit. */
    public static ByteBuffer from(ByteBuffer bytes, int index) {
        return slice(bytes, index, bytes.limit() - index);
    }
}
