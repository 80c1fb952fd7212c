package org.duolux.format.internal.payload;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.duolux.format.internal.support.frame.Planes;

/**
 * The master's darkest, mean and brightest luminance, as luma codes. An encoder sends it again only when it has moved,
 * so for one picture it is a close bound; the extremes over a stream are exact.
 *
 * @param mean the code of the mean luminance, not the mean code
 */
public record LightLevel(int min, int mean, int max) {
    private static final int BYTES = 5;

    byte[] toBytes() {
        long bits = ((long) min << 2 * Planes.BITS | (long) mean << Planes.BITS | max) << 4;
        return ByteBuffer.allocate(BYTES)
                .putInt((int) (bits >> Byte.SIZE))
                .put((byte) bits)
                .array();
    }

    static LightLevel parse(byte[] body) throws BadPayloadException {
        BadPayloadException.checkRange("the length of the light level", body.length, BYTES, BYTES);
        long bits = new BigInteger(1, body).longValue() >> 4;
        return new LightLevel(
                (int) (bits >> 2 * Planes.BITS),
                (int) (bits >> Planes.BITS) & Planes.MAX_CODE,
                (int) bits & Planes.MAX_CODE);
    }
}
