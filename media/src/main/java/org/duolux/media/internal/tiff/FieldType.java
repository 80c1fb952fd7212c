package org.duolux.media.internal.tiff;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** How a field's values are stored. */
enum FieldType {
    BYTE(1, 1),
    ASCII(2, 1),
    SHORT(3, 2),
    LONG(4, 4),
    RATIONAL(5, 8),
    UNDEFINED(7, 1),
    SIGNED_SHORT(8, 2),
    SIGNED_LONG(9, 4),
    SIGNED_RATIONAL(10, 8),
    FLOAT(11, 4),
    DOUBLE(12, 8),
    LONG8(16, 8);

    private static final int DENOMINATOR = 1_000_000;

    private final int code;
    private final int bytes;

    FieldType(int code, int bytes) {
        this.code = code;
        this.bytes = bytes;
    }

    static Optional<FieldType> of(int code) {
        return Arrays.stream(values()).filter(type -> type.code == code).findFirst();
    }

    int code() {
        return code;
    }

    int bytes() {
        return bytes;
    }

    /** A double holds any offset below 2^53 exactly. */
    double get(ByteBuffer values) {
        return switch (this) {
            case BYTE, ASCII, UNDEFINED -> Byte.toUnsignedInt(values.get());
            case SHORT -> values.getChar();
            case LONG -> (double) Integer.toUnsignedLong(values.getInt());
            case RATIONAL -> LONG.getQuotient(values);
            case SIGNED_SHORT -> values.getShort();
            case SIGNED_LONG -> values.getInt();
            case SIGNED_RATIONAL -> SIGNED_LONG.getQuotient(values);
            case FLOAT -> values.getFloat();
            case DOUBLE -> values.getDouble();
            case LONG8 -> (double) values.getLong();
        };
    }

    ByteBuffer put(ByteBuffer values, double value) {
        return switch (this) {
            case BYTE, ASCII, UNDEFINED -> values.put((byte) value);
            case SHORT, SIGNED_SHORT -> values.putShort((short) (int) value);
            case LONG, SIGNED_LONG -> values.putInt((int) (long) value);
            case RATIONAL, SIGNED_RATIONAL ->
                values.putInt((int) Math.round(value * DENOMINATOR)).putInt(DENOMINATOR);
            case FLOAT -> values.putFloat((float) value);
            case DOUBLE -> values.putDouble(value);
            case LONG8 -> values.putLong((long) value);
        };
    }

    private double getQuotient(ByteBuffer values) {
        double numerator = get(values);
        return numerator / get(values);
    }
}
