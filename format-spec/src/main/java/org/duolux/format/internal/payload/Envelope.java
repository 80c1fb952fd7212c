package org.duolux.format.internal.payload;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.duolux.format.internal.support.Crc32c;

/**
 * The outer syntax of a payload, which no later version changes: a counter, the base's fingerprint, typed parts with
 * their lengths, and a CRC.
 *
 * @param counter how many payloads came before this one since the last keyframe, modulo 256
 */
public record Envelope(int counter, int fingerprint, List<Part> parts) {
    public static final int COUNTER_MASK = 0xFF;

    private static final int FIXED_BYTES = 1 + 2 * Integer.BYTES;
    private static final int MAX_LENGTH_BYTES = 5;

    /** One typed run of bytes. */
    public record Part(int type, byte[] body) {
        public Part(PartType type, byte[] body) {
            this(type.code(), body);
        }
    }

    public static Envelope parse(byte[] payload) throws BadPayloadException {
        int end = payload.length - Integer.BYTES;
        if (payload.length < FIXED_BYTES || ByteBuffer.wrap(payload).getInt(end) != Crc32c.of(payload, end)) {
            throw new BadPayloadException("the HDR data is damaged (its CRC does not match)");
        }
        ByteBuffer in = ByteBuffer.wrap(payload, 0, end);
        int counter = in.get() & COUNTER_MASK;
        int fingerprint = in.getInt();
        List<Part> parts = new ArrayList<>();
        int previousType = -1;
        while (in.hasRemaining()) {
            // Rising types fix the order in which parts apply, and bound the work that one payload can ask for.
            int type = BadPayloadException.checkRange("a part's type", in.get() & 0xFF, previousType + 1, 0xFF);
            byte[] body = new byte[readLength(in)];
            in.get(body);
            parts.add(new Part(type, body));
            previousType = type;
        }
        return new Envelope(counter, fingerprint, parts);
    }

    private static int readLength(ByteBuffer in) throws BadPayloadException {
        long length = 0;
        for (int i = 0; i < MAX_LENGTH_BYTES && in.hasRemaining(); i++) {
            int next = in.get();
            length |= (long) (next & 0x7F) << (7 * i);
            if (next >= 0) {
                if (length <= in.remaining()) {
                    return (int) length;
                }
                break;
            }
        }
        throw new BadPayloadException("the HDR data is malformed: a part runs past the end of its payload");
    }
}
