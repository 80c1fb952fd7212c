package org.duolux.format.internal.carriage;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.duolux.format.internal.support.ByteViews;

/** The open bitstream units of AV1 (section 5.3 of its specification), and our metadata among them. */
final class Obus {
    static final int METADATA = 5;
    static final int FRAME_HEADER = 3;
    static final int FRAME = 6;

    /**
     * How the body of our metadata starts: as ITU-T T.35 data, with the escape for a country and an extension that no
     * country has. Decoders pass that over in silence, where some refuse the unregistered types of metadata.
     */
    static final byte[] USER_DATA_PREFIX = {4, (byte) 0xFF, (byte) 0xFF};

    static final int HAS_SIZE = 2;
    static final int TRAILING_BITS = 0x80;

    private static final int HAS_EXTENSION = 4;
    private static final int MAX_SIZE_BYTES = 8;

    private Obus() {}

    /** Views of whole units, headers and all. A size that overruns ends the list. */
    static List<ByteBuffer> split(byte[] temporalUnit) {
        List<ByteBuffer> units = new ArrayList<>();
        ByteBuffer in = ByteBuffer.wrap(temporalUnit);
        while (in.hasRemaining()) {
            int start = in.position();
            long size = readHeader(in);
            if (size > in.remaining()) {
                break;
            }
            int end = in.position() + (int) size;
            units.add(ByteViews.slice(ByteBuffer.wrap(temporalUnit), start, end - start));
            in = ByteBuffer.wrap(temporalUnit, end, temporalUnit.length - end);
        }
        return units;
    }

    /** A unit of ITU-T T.35 metadata as the SEI message that would hold the same. Ours loses its prefix. */
    static List<SeiMessage> messagesIn(ByteBuffer unit) {
        ByteBuffer in = unit.duplicate();
        readHeader(in);
        int end = in.limit();
        while (end > in.position() && in.get(end - 1) == 0) {
            end--;
        }
        int prefix = USER_DATA_PREFIX.length;
        byte[] body = fill(in, new byte[Math.max(end - 1 - in.position(), 0)]);
        if (body.length < prefix || body[0] != PayloadCarriage.USER_DATA_REGISTERED) {
            return List.of();
        }
        return List.of(
                Arrays.equals(Arrays.copyOf(body, prefix), USER_DATA_PREFIX)
                        ? new SeiMessage(
                                PayloadCarriage.USER_DATA_UNREGISTERED, Arrays.copyOfRange(body, prefix, body.length))
                        : new SeiMessage(
                                PayloadCarriage.USER_DATA_REGISTERED, Arrays.copyOfRange(body, 1, body.length)));
    }

    private static byte[] fill(ByteBuffer in, byte[] bytes) {
        in.get(bytes);
        return bytes;
    }

    /** Gives the size of the body, which is more than there is if the header is cut short. */
    private static long readHeader(ByteBuffer in) {
        int header = in.get();
        if ((header & HAS_EXTENSION) != 0) {
            if (!in.hasRemaining()) {
                return Long.MAX_VALUE;
            }
            in.get();
        }
        if ((header & HAS_SIZE) == 0) {
            return in.remaining();
        }
        long size = 0;
        for (int i = 0; i < MAX_SIZE_BYTES && in.hasRemaining(); i++) {
            int next = in.get();
            size |= (long) (next & 0x7F) << (7 * i);
            if (next >= 0) {
                return size;
            }
        }
        return Long.MAX_VALUE;
    }
}
