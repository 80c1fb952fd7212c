package org.duolux.conformance.reference;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** A payload, split into its parts. */
record Parcel(int counter, int fingerprint, Map<Integer, byte[]> parts) {
    static Parcel read(byte[] payload, Trace trace) {
        Refusal.unless(payload.length > 0, "no-payload");
        Refusal.unless(payload.length >= 9, "crc");
        int end = payload.length - 4;
        int crc = trace.note("crc", ByteBuffer.wrap(payload).getInt(end));
        Refusal.unless(crc == crc32c(payload, end), "crc");
        ByteBuffer in = ByteBuffer.wrap(payload, 0, end);
        int counter = trace.note("counter", in.get() & 255);
        int fingerprint = trace.note("fingerprint", in.getInt());
        Map<Integer, byte[]> parts = new TreeMap<>();
        int before = -1;
        while (in.hasRemaining()) {
            int type = trace.note("type", in.get() & 255);
            Refusal.unless(type > before, "part-order");
            Refusal.unless(type >= 1 && type <= 14 || type >= 128, "unknown-part");
            before = type;
            byte[] part = new byte[length(in, trace)];
            in.get(part);
            trace.note("body", Arrays.hashCode(part));
            parts.put(type, part);
        }
        return new Parcel(counter, fingerprint, parts);
    }

    private static int length(ByteBuffer in, Trace trace) {
        long length = 0;
        int count = 0;
        int next;
        do {
            Refusal.unless(count < 5 && in.hasRemaining(), "part-length");
            next = in.get() & 255;
            trace.note("more", next >> 7);
            length += (long) trace.note("length_bits", next & 127) << (7 * count++);
        } while (next >= 128);
        trace.note("length bytes", count);
        Refusal.unless(length <= in.remaining(), "part-length");
        return (int) length;
    }

    static int crc32c(byte[] bytes, int count) {
        int crc = -1;
        for (int i = 0; i < count; i++) {
            crc ^= bytes[i] & 255;
            for (int k = 0; k < 8; k++) {
                crc = (crc >>> 1) ^ ((crc & 1) == 1 ? 0x82F63B78 : 0);
            }
        }
        return ~crc;
    }
}
