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
        ByteArrayOutputStream payload = null;
        for (ByteBuffer unit : framing.split(accessUnit)) {
            for (byte[] piece : pieces(framing.codec(), unit)) {
                payload = payload == null ? new ByteArrayOutputStream(piece.length) : payload;
                payload.writeBytes(piece);
            }
        }
        return payload == null ? null : payload.toByteArray();
    }

    private static List<ByteBuffer> withoutPayload(NalFraming framing, byte[] accessUnit) {
        List<ByteBuffer> units = framing.split(accessUnit);
        units.removeIf(unit -> !pieces(framing.codec(), unit).isEmpty());
        return units;
    }

    /** We write one message a unit, but another tool may have merged ours with its own. */
    private static List<byte[]> pieces(VideoCodec codec, ByteBuffer unit) {
        if (!codec.isSei(unit.get(0))) {
            return List.of();
        }
        byte[] messages = unescape(unit, codec.headerBytes());
        ByteBuffer in = ByteBuffer.wrap(messages);
        List<byte[]> pieces = new ArrayList<>();
        while (in.remaining() > 2) {
            long type = readCount(in);
            long size = readCount(in);
            int start = in.position();
            int end = (int) Math.min(start + size, in.limit());
            int body = start + UUID_BYTES.length;
            if (type == USER_DATA_UNREGISTERED
                    && body <= end
                    && Arrays.equals(messages, start, body, UUID_BYTES, 0, UUID_BYTES.length)) {
                pieces.add(Arrays.copyOfRange(messages, body, end));
            }
            in.position(end);
        }
        return pieces;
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
