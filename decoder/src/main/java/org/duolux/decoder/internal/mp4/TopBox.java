package org.duolux.decoder.internal.mp4;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The header of a box at the top level of a file: where the box starts, where its body starts, and where it ends. */
record TopBox(String type, long start, long body, long end) {
    /** Several times the index of a day of video and sound. */
    private static final int MAX_LOADED_BYTES = 256 << 20;

    private static final int FIRST_BLOCK_BYTES = 1 << 20;

    /** Reads the header at {@code start}, where the stream stands. Null if there is no whole, sound one. */
    static @Nullable TopBox read(InputStream in, long start, long fileBytes) throws IOException {
        ByteBuffer header = ByteBuffer.wrap(readUpTo(in, Box.HEADER_BYTES));
        if (header.remaining() < Box.HEADER_BYTES) {
            return null;
        }
        long length = Integer.toUnsignedLong(header.getInt());
        String type = Box.type(header);
        long body = start + Box.HEADER_BYTES;
        if (length == 1) {
            ByteBuffer wide = ByteBuffer.wrap(readUpTo(in, Long.BYTES));
            length = wide.remaining() < Long.BYTES ? -1 : wide.getLong();
            body += Long.BYTES;
        }
        long end = length == 0 ? fileBytes : start + length;
        return end < body ? null : new TopBox(type, start, body, end);
    }

    /** Reads the body, where the stream stands. Null if the file ends within it. */
    @Nullable
    Box load(InputStream in) throws IOException {
        if (end - body > MAX_LOADED_BYTES) {
            throw UnreadableMp4Exception.damaged();
        }
        byte[] bytes = readUpTo(in, (int) (end - body));
        return bytes.length < end - body ? null : new Box(type, ByteBuffer.wrap(bytes));
    }

    /** Where the last of the fragments ends that this box, a segment index, lists. */
    long indexedEnd(Box index) {
        long bytes = index.full().skip(2 * Integer.BYTES).skipTimes(1).time();
        for (int left = index.signed() & 0xFFFF; left > 0; left--) {
            bytes += index.signed() & Integer.MAX_VALUE;
            index.skip(2 * Integer.BYTES);
        }
        return end + bytes;
    }

    /** Fewer bytes only at the end of the stream. Memory is taken as they come, since the count may be false. */
    static byte[] readUpTo(InputStream in, int count) throws IOException {
        byte[] bytes = new byte[Math.min(count, FIRST_BLOCK_BYTES)];
        for (int filled = 0; filled < count; ) {
            if (filled == bytes.length) {
                bytes = Arrays.copyOf(bytes, (int) Math.min(2L * filled, count));
            }
            int read = in.read(bytes, filled, bytes.length - filled);
            if (read < 0) {
                return Arrays.copyOf(bytes, filled);
            }
            filled += read;
        }
        return bytes;
    }
}
