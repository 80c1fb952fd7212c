package org.duolux.conformance.generator;

import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.zip.CRC32C;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.format.internal.carriage.AccessUnits;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.payload.Envelope;
import org.duolux.format.internal.payload.PayloadWriter;

/** An access unit of a crafted stream, and the payload that it is to carry. */
final class Unit {
    interface Carrier {
        byte[] insert(Framing framing, byte[] accessUnit, byte[] payload);
    }

    final SortedMap<Integer, byte[]> parts = new TreeMap<>();
    Packet packet;
    int fingerprint;
    /** Added to the counter that it should have. Later units count on from the sum. */
    int counterJump;

    Function<Envelope, byte[]> serializer = envelope -> AccessUnits.drain(PayloadWriter.seal(envelope));
    Carrier carrier = (framing, unit, payload) ->
            AccessUnits.drain(AccessUnits.withPayload(framing, unit, Unpooled.wrappedBuffer(payload)));

    Unit(Packet packet, int fingerprint) {
        this.packet = packet;
        this.fingerprint = fingerprint;
    }

    Unit put(int type, byte[] body) {
        parts.put(type, body);
        return this;
    }

    /** The pieces, joined, with a right CRC after them. */
    static byte[] sealed(byte[]... pieces) {
        byte[] bytes = Parts.join(pieces);
        var crc = new CRC32C();
        crc.update(bytes);
        return Parts.join(
                bytes, ByteBuffer.allocate(4).putInt((int) crc.getValue()).array());
    }

    /** A payload up to its CRC. */
    static byte[] unsealed(Envelope envelope) {
        byte[] bytes = AccessUnits.drain(PayloadWriter.seal(envelope));
        return Arrays.copyOf(bytes, bytes.length - 4);
    }
}
