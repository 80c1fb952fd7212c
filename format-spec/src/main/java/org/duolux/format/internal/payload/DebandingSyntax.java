package org.duolux.format.internal.payload;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.duolux.format.internal.prediction.Debanding;
import org.duolux.format.internal.support.frame.Geometry;

/** Codes each plane's debanding as its number of levels and its threshold, a byte each. */
final class DebandingSyntax {
    private static final int BYTES = 2 * Geometry.PLANES;

    private DebandingSyntax() {}

    static byte[] toBytes(List<Debanding> planes) {
        ByteBuffer out = ByteBuffer.allocate(BYTES);
        planes.forEach(plane -> out.put((byte) plane.levels()).put((byte) plane.threshold()));
        return out.array();
    }

    static List<Debanding> parse(byte[] body) throws BadPayloadException {
        BadPayloadException.checkRange("the length of the debanding", body.length, BYTES, BYTES);
        List<Debanding> planes = new ArrayList<>();
        for (int at = 0; at < BYTES; at += 2) {
            int levels =
                    BadPayloadException.checkRange("the levels of debanding", body[at] & 0xFF, 0, Debanding.MAX_LEVELS);
            planes.add(new Debanding(levels, body[at + 1] & 0xFF));
        }
        return List.copyOf(planes);
    }
}
