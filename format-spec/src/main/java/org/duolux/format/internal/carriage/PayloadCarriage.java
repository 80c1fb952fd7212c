package org.duolux.format.internal.carriage;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds a payload in the {@code user_data_unregistered} SEI messages of an access unit, or in AV1's metadata. */
public final class PayloadCarriage {
    /** Marks our messages: 6f1c9d52-83b7-4e5a-9a41-d2c7e08b35f4. It has no zero byte, so it is never escaped. */
    static final byte[] UUID_BYTES = ByteBuffer.allocate(16)
            .putLong(0x6F1C_9D52_83B7_4E5AL)
            .putLong(0x9A41_D2C7_E08B_35F4L)
            .array();

    /** ITU-T T.35 data has this number both as SEI and as AV1's metadata. */
    public static final int USER_DATA_REGISTERED = 4;

    static final int USER_DATA_UNREGISTERED = 5;

    private PayloadCarriage() {}

    /** How many of an access unit's bytes are SEI units that hold nothing but its payload. */
    public static int payloadUnitBytes(Framing framing, byte[] accessUnit) {
        return framing.split(accessUnit).stream()
                .filter(unit -> {
                    List<SeiMessage> messages = SeiMessage.allIn(framing.codec(), unit);
                    return !messages.isEmpty() && messages.stream().allMatch(PayloadCarriage::isOurs);
                })
                .mapToInt(unit -> framing.prefixBytes() + unit.remaining())
                .sum();
    }

    /** The pieces of the access unit's payload, joined; null if it has none. */
    public static byte @Nullable [] extract(Framing framing, byte[] accessUnit) {
        return payloadOf(userData(framing, accessUnit));
    }

    /** Every {@code user_data_unregistered} message of an access unit, from its UUID on. */
    public static List<byte[]> userData(Framing framing, byte[] accessUnit) {
        return messages(framing, accessUnit, USER_DATA_UNREGISTERED);
    }

    /** The bodies of an access unit's SEI messages of one payload type. */
    public static List<byte[]> messages(Framing framing, byte[] accessUnit, int type) {
        return framing.split(accessUnit).stream()
                .flatMap(unit -> SeiMessage.allIn(framing.codec(), unit).stream())
                .filter(message -> message.type() == type)
                .map(SeiMessage::body)
                .collect(Collectors.toList());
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
        return message.length >= length && Arrays.equals(Arrays.copyOf(message, length), UUID_BYTES);
    }

    static boolean isOurs(SeiMessage message) {
        return message.type() == USER_DATA_UNREGISTERED && isOurs(message.body());
    }
}
