package org.duolux.conformance.reference;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;

/** Finds the payload among the NAL units of an access unit. */
final class Carriage {
    private static final byte[] UUID = HexFormat.of().parseHex("6f1c9d5283b74e5a9a41d2c7e08b35f4");

    private Carriage() {}

    /** The access unit is as MP4 and Matroska hold it: each NAL unit after four bytes of length. */
    static byte[] payload(byte[] accessUnit, Libav.Codec codec, Trace trace) {
        if (codec == Libav.Codec.AV1) {
            return inMetadata(ByteBuffer.wrap(accessUnit), trace);
        }
        boolean hevc = codec == Libav.Codec.HEVC;
        ByteArrayOutputStream payload = new ByteArrayOutputStream();
        int messages = 0;
        for (ByteBuffer in = ByteBuffer.wrap(accessUnit); in.hasRemaining(); ) {
            byte[] unit = new byte[in.getInt()];
            in.get(unit);
            if (hevc ? (unit[0] >> 1 & 63) == 39 : (unit[0] & 31) == 6) {
                messages += collect(unescaped(unit, hevc ? 2 : 1, trace), payload, trace);
            }
        }
        trace.note("messages", Math.min(messages, 2));
        return payload.toByteArray();
    }

    private static byte[] inMetadata(ByteBuffer in, Trace trace) {
        ByteArrayOutputStream payload = new ByteArrayOutputStream();
        while (in.hasRemaining()) {
            int header = in.get();
            in.position(in.position() + (header >> 2 & 1));
            int size = (header & 2) == 0 ? in.remaining() : 0;
            for (int shift = 0, next = (header & 2) == 0 ? 0 : -1; next < 0; shift += 7) {
                next = in.get();
                size |= (next & 127) << shift;
            }
            byte[] body = new byte[size];
            in.get(body);
            if ((header >> 3 & 15) == 5
                    && HexFormat.of()
                            .formatHex(body)
                            .startsWith("04ffff" + HexFormat.of().formatHex(UUID))) {
                int end = size - 1;
                while (body[end] == 0) {
                    end--;
                }
                trace.note("zeros after metadata", Math.min(size - 1 - end, 1));
                payload.write(body, 19, end - 19);
            }
        }
        return payload.toByteArray();
    }

    private static byte[] unescaped(byte[] unit, int headerBytes, Trace trace) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = headerBytes; i < unit.length; i++) {
            boolean escape = i >= headerBytes + 2 && unit[i] == 3 && unit[i - 1] == 0 && unit[i - 2] == 0;
            if (escape) {
                trace.note("emulation prevention", 1);
            } else {
                out.write(unit[i]);
            }
        }
        return out.toByteArray();
    }

    private static int collect(byte[] sei, ByteArrayOutputStream payload, Trace trace) {
        int ours = 0;
        ByteBuffer in = ByteBuffer.wrap(sei);
        // The last byte holds the stop bit.
        while (in.remaining() > 1) {
            int type = sum(in);
            byte[] body = new byte[sum(in)];
            in.get(body);
            if (type == 5 && body.length >= 16 && Arrays.equals(body, 0, 16, UUID, 0, 16)) {
                payload.write(body, 16, body.length - 16);
                ours++;
            } else {
                trace.note("foreign message", type);
            }
        }
        trace.note("messages in a unit", Math.min(ours, 2));
        return ours;
    }

    private static int sum(ByteBuffer in) {
        int sum = 0;
        int next;
        do {
            next = in.get() & 255;
            sum += next;
        } while (next == 255);
        return sum;
    }
}
