package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;

/**
 * The length that a file states for itself: in the {@code sidx} box of fragmented MP4 (ISO/IEC 14496-12, 8.16.3), or as
 * the size of Matroska's segment. Nothing else is sure to show that such a file has lost its end.
 */
final class StatedLength {
    private static final int SIDX = 's' << 24 | 'i' << 16 | 'd' << 8 | 'x';
    private static final int EBML = 0x1A45_DFA3;
    private static final int SEGMENT = 0x1853_8067;
    private static final int BOX_HEADER_BYTES = 8;
    private static final int REFERENCE_BYTES = 12;
    private static final int LONGEST_BYTES = 32 + 0xFFFF * REFERENCE_BYTES;

    /** An index of the whole file follows the header at once. */
    private static final int BOXES_SEARCHED = 4;

    private StatedLength() {}

    /** Whether the file is shorter than its index says. The channel's position is left anywhere. */
    static boolean overrunsFile(SeekableByteChannel file) throws IOException {
        long at = 0;
        try {
            if (read(file, 0, Integer.BYTES).getInt() == EBML) {
                return segmentEnd(read(file, 0, 1 << Byte.SIZE)) > file.size();
            }
            for (int box = 0; box < BOXES_SEARCHED && at < file.size(); box++) {
                ByteBuffer header = read(file, at, BOX_HEADER_BYTES);
                long boxBytes = Integer.toUnsignedLong(header.getInt());
                if (header.getInt() == SIDX && boxBytes > BOX_HEADER_BYTES) {
                    int bodyBytes = (int) Math.min(boxBytes - BOX_HEADER_BYTES, LONGEST_BYTES);
                    return at + boxBytes + indexedBytes(read(file, at + BOX_HEADER_BYTES, bodyBytes)) > file.size();
                }
                at += boxBytes;
            }
            return false;
        } catch (BufferUnderflowException noWholeIndex) {
            return false;
        }
    }

    /** 0 where the writer did not know it. */
    private static long segmentEnd(ByteBuffer head) {
        head.getInt();
        head.get(new byte[(int) Math.min(elementSize(head), head.limit())]);
        long size = head.getInt() == SEGMENT ? elementSize(head) : 0;
        return size == 0 ? 0 : head.position() + size;
    }

    /** The zeros before the first set bit count the bytes that follow. All ones, for unknown, give 0. */
    private static long elementSize(ByteBuffer in) {
        int first = in.get() & 0xFF;
        int more = Math.min(Integer.numberOfLeadingZeros(first) - (Integer.SIZE - Byte.SIZE), Long.BYTES - 1);
        long size = first & (0x7F >> more);
        for (int i = 0; i < more; i++) {
            size = size << Byte.SIZE | (in.get() & 0xFF);
        }
        return size == (1L << (7 * (more + 1))) - 1 ? 0 : size;
    }

    /** From the end of the index to the end of the last fragment that it lists. */
    private static long indexedBytes(ByteBuffer body) {
        boolean wide = body.getInt() >>> 24 > 0;
        // The track and its timescale, and then the earliest time, are not needed.
        body.get(new byte[2 * Integer.BYTES + (wide ? Long.BYTES : Integer.BYTES)]);
        long bytes = wide ? body.getLong() : Integer.toUnsignedLong(body.getInt());
        for (int references = body.getInt() & 0xFFFF; references > 0; references--) {
            bytes += body.getInt() & Integer.MAX_VALUE;
            body.get(new byte[REFERENCE_BYTES - Integer.BYTES]);
        }
        return bytes;
    }

    private static ByteBuffer read(SeekableByteChannel file, long position, int count) throws IOException {
        return ByteBuffer.wrap(Channels.newInputStream(file.position(position)).readNBytes(count));
    }
}
