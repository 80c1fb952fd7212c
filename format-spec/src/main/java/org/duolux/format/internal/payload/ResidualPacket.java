package org.duolux.format.internal.payload;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * One access unit of the residual stream, which is H.264 in Annex B form.
 *
 * @param first whether it starts a run of residual pictures that decodes on its own
 * @param offset whose residual it is: that picture's place in decoding order, counted from the one that carries it
 * @param fingerprint that of the carrying picture's own decoded residual, whichever packet codes it
 */
public record ResidualPacket(boolean first, int offset, int fingerprint, byte[] data) {
    public static final int MAX_OFFSET = 32;

    private static final int FIRST = 0x80;
    private static final int OFFSET_BIAS = 64;
    private static final int HEADER_BYTES = 1 + Integer.BYTES;

    byte[] toBytes() {
        return ByteBuffer.allocate(HEADER_BYTES + data.length)
                .put((byte) ((first ? FIRST : 0) | (offset + OFFSET_BIAS)))
                .putInt(fingerprint)
                .put(data)
                .array();
    }

    static ResidualPacket parse(byte[] body) throws BadPayloadException {
        BadPayloadException.checkRange(
                "the length of the residual packet", body.length, HEADER_BYTES + 1, Integer.MAX_VALUE);
        int offset = BadPayloadException.checkRange(
                "the residual's offset", (body[0] & ~FIRST & 0xFF) - OFFSET_BIAS, -MAX_OFFSET, MAX_OFFSET);
        return new ResidualPacket(
                (body[0] & FIRST) != 0,
                offset,
                ByteBuffer.wrap(body).getInt(1),
                Arrays.copyOfRange(body, HEADER_BYTES, body.length));
    }
}
