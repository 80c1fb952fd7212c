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
            int length = Math.min(PIECE_BYTES, payload.length - from);
            ByteBuffer body = ByteBuffer.allocate(UUID_BYTES.length + length)
                    .put(UUID_BYTES)
                    .put(payload, from, length);
            units.add(at++, SeiMessage.toUnit(header, List.of(new SeiMessage(USER_DATA_UNREGISTERED, body.array()))));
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
        return framing.split(accessUnit).stream()
                .flatMap(unit -> SeiMessage.allIn(framing.codec(), unit).stream())
                .filter(message -> message.type() == USER_DATA_UNREGISTERED)
                .map(SeiMessage::body)
                .toList();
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

    /** We write one message a unit, but another tool may have merged ours with its own, which are kept. */
    private static List<ByteBuffer> withoutPayload(NalFraming framing, byte[] accessUnit) {
        List<ByteBuffer> units = new ArrayList<>();
        for (ByteBuffer unit : framing.split(accessUnit)) {
            List<SeiMessage> messages = new ArrayList<>(SeiMessage.allIn(framing.codec(), unit));
            if (!messages.removeIf(message -> message.type() == USER_DATA_UNREGISTERED && isOurs(message.body()))) {
                units.add(unit);
            } else if (!messages.isEmpty()) {
                byte[] header = new byte[framing.codec().headerBytes()];
                unit.get(0, header);
                units.add(SeiMessage.toUnit(header, messages));
            }
        }
        return units;
    }
}
