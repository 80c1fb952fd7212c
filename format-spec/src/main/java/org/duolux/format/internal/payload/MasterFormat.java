package org.duolux.format.internal.payload;

import java.nio.ByteBuffer;
import java.util.List;
import org.duolux.format.Primaries;

/**
 * How the master's files held their light, so that decoding can write the same numbers. It does not affect the picture.
 *
 * @param nitsPerUnit the cd/m² that 1.0 stood for
 */
public record MasterFormat(float nitsPerUnit, Primaries primaries) {
    /** What a stream without this part stands for. */
    public static final MasterFormat DEFAULT = new MasterFormat(100, Primaries.BT2020);

    private static final List<Primaries> NAMED =
            List.of(Primaries.BT709, Primaries.BT2020, Primaries.P3, Primaries.AP0, Primaries.AP1, Primaries.XYZ);
    private static final int EXPLICIT = 0xFF;
    private static final int NAMED_BYTES = Float.BYTES + 1;
    private static final int EXPLICIT_BYTES = NAMED_BYTES + 8 * Double.BYTES;

    byte[] toBytes() {
        int index = NAMED.indexOf(primaries);
        if (index >= 0) {
            return ByteBuffer.allocate(NAMED_BYTES)
                    .putFloat(nitsPerUnit)
                    .put((byte) index)
                    .array();
        }
        ByteBuffer out =
                ByteBuffer.allocate(EXPLICIT_BYTES).putFloat(nitsPerUnit).put((byte) EXPLICIT);
        out.putDouble(primaries.redX())
                .putDouble(primaries.redY())
                .putDouble(primaries.greenX())
                .putDouble(primaries.greenY());
        out.putDouble(primaries.blueX())
                .putDouble(primaries.blueY())
                .putDouble(primaries.whiteX())
                .putDouble(primaries.whiteY());
        return out.array();
    }

    static MasterFormat parse(byte[] body) throws BadPayloadException {
        boolean explicit = body.length >= NAMED_BYTES && (body[Float.BYTES] & 0xFF) == EXPLICIT;
        int expected = explicit ? EXPLICIT_BYTES : NAMED_BYTES;
        BadPayloadException.checkRange("the length of the master's format", body.length, expected, expected);
        ByteBuffer in = ByteBuffer.wrap(body);
        float nitsPerUnit = in.getFloat();
        int index = in.get() & 0xFF;
        if (!(nitsPerUnit > 0 && Float.isFinite(nitsPerUnit))) {
            throw new BadPayloadException("the HDR data is malformed: the master's unit is " + nitsPerUnit + " cd/m2");
        }
        if (!explicit) {
            return new MasterFormat(
                    nitsPerUnit,
                    NAMED.get(BadPayloadException.checkRange("the master's primaries", index, 0, NAMED.size() - 1)));
        }
        try {
            return new MasterFormat(
                    nitsPerUnit,
                    new Primaries(
                            in.getDouble(),
                            in.getDouble(),
                            in.getDouble(),
                            in.getDouble(),
                            in.getDouble(),
                            in.getDouble(),
                            in.getDouble(),
                            in.getDouble()));
        } catch (IllegalArgumentException e) {
            throw new BadPayloadException("the HDR data is malformed: " + e.getMessage());
        }
    }
}
