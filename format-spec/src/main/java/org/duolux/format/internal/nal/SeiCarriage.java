package org.duolux.format.internal.nal;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a payload into an access unit as {@code user_data_unregistered} SEI messages, and takes it out again. */
public final class SeiCarriage {
    /** Marks our messages: 6f1c9d52-83b7-4e5a-9a41-d2c7e08b35f4. It has no zero byte, so it is never escaped. */
    private static final byte[] UUID_BYTES = ByteBuffer.allocate(16)
            .putLong(0x6F1C_9D52_83B7_4E5AL)
            .putLong(0x9A41_D2C7_E08B_35F4L)
            .array();

    private static final int USER_DATA_UNREGISTERED = 5;
    private static final int STOP_BIT = 0x80;
    private static final int MORE = 0xFF;
    private static final int ESCAPE = 3;

    /** With its header and the most escapes that it could need, a piece stays under 64 KiB. */
    private static final int PIECE_BYTES = 43_000;

    private SeiCarriage() {}

    /** The access unit with {@code payload} just before its first slice, in place of any payload that it had. */
    public static byte[] insert(NalFraming framing, byte[] accessUnit, byte[] payload) {
        List<ByteBuffer> units = withoutPayload(framing, accessUnit);
        int at = 0;
        while (at < units.size() && !framing.codec().isSlice(units.get(at).get(0))) {
            at++;
        }
        byte[] header = framing.codec().seiHeader(at < units.size() ? units.get(at) : ByteBuffer.allocate(0));
        for (int from = 0; from < payload.length; from += PIECE_BYTES) {
            units.add(at++, unit(header, payload, from, Math.min(PIECE_BYTES, payload.length - from)));
        }
        return framing.join(units);
    }

    /** The access unit without its payload. */
    public static byte[] strip(NalFraming framing, byte[] accessUnit) {
        return framing.join(withoutPayload(framing, accessUnit));
    }

    /** The pieces of the access unit's payload, joined; null if it has none. */
    public static byte @Nullable [] extract(NalFraming framing, byte[] accessUnit) {
        return payloadOf(userData(framing, accessUnit));
    }

    /** Every {@code user_data_unregistered} message of an access unit, from its UUID on. */
    public static List<byte[]> userData(NalFraming framing, byte[] accessUnit) {
        List<byte[]> messages = new ArrayList<>();
        framing.split(accessUnit).forEach(unit -> messages.addAll(userData(framing.codec(), unit)));
        return messages;
    }

    /** The pieces in those of the messages that are ours, joined; null if none is. */
    public static byte @Nullable [] payloadOf(List<byte[]> messages) {
        ByteArrayOutputStream payload = null;
        for (byte[] message : messages) {
            if (isOurs(message)) {
                payload = payload == null ? new ByteArrayOutputStream(message.length) : payload;
                payload.write(message, UUID_BYTES.length, message.length - UUID_BYTES.length);
            }
        }
        return payload == null ? null : payload.toByteArray();
    }

    private static boolean isOurs(byte[] message) {
        int length = UUID_BYTES.length;
        return message.length >= length && Arrays.equals(message, 0, length, UUID_BYTES, 0, length);
    }

    private static List<ByteBuffer> withoutPayload(NalFraming framing, byte[] accessUnit) {
        List<ByteBuffer> units = framing.split(accessUnit);
        units.removeIf(unit -> userData(framing.codec(), unit).stream().anyMatch(SeiCarriage::isOurs));
        return units;
    }

    /** We write one message a unit, but another tool may have merged ours with its own. */
    private static List<byte[]> userData(VideoCodec codec, ByteBuffer unit) {
        if (!codec.isSei(unit.get(0))) {
            return List.of();
        }
        byte[] messages = unescape(unit, codec.headerBytes());
        ByteBuffer in = ByteBuffer.wrap(messages);
        List<byte[]> found = new ArrayList<>();
        while (in.remaining() > 2) {
            long type = readCount(in);
            long size = readCount(in);
            int start = in.position();
            int end = (int) Math.min(start + size, in.limit());
            if (type == USER_DATA_UNREGISTERED) {
                found.add(Arrays.copyOfRange(messages, start, end));
            }
            in.position(end);
        }
        return found;
    }

    private static long readCount(ByteBuffer in) {
        long count = 0;
        for (int next = MORE; next == MORE && in.hasRemaining(); count += next) {
            next = in.get() & 0xFF;
        }
        return count;
    }

    private static ByteBuffer unit(byte[] header, byte[] payload, int from, int length) {
        var message = new ByteArrayOutputStream();
        message.write(USER_DATA_UNREGISTERED);
        int size = UUID_BYTES.length + length;
        for (; size >= MORE; size -= MORE) {
            message.write(MORE);
        }
        message.write(size);
        message.writeBytes(UUID_BYTES);
        message.write(payload, from, length);
        message.write(STOP_BIT);
        ByteBuffer out =
                ByteBuffer.allocate(header.length + message.size() * 3 / 2 + 1).put(header);
        int zeros = 0;
        for (byte next : message.toByteArray()) {
            if (zeros == 2 && (next & 0xFF) <= ESCAPE) {
                out.put((byte) ESCAPE);
                zeros = 0;
            }
            out.put(next);
            zeros = next == 0 ? zeros + 1 : 0;
        }
        return out.flip();
    }

    private static byte[] unescape(ByteBuffer unit, int from) {
        ByteBuffer out = ByteBuffer.allocate(unit.limit());
        int zeros = 0;
        for (int i = from; i < unit.limit(); i++) {
            byte next = unit.get(i);
            if (zeros < 2 || next != ESCAPE) {
                out.put(next);
            }
            zeros = next == 0 ? zeros + 1 : 0;
        }
        return Arrays.copyOf(out.array(), out.position());
    }
}
