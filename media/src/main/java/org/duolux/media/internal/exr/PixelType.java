package org.duolux.media.internal.exr;

import org.duolux.format.internal.support.Half;
import org.duolux.media.internal.image.still.BadImageException;

/** How a channel stores a sample, in the order of the file's codes. */
enum PixelType {
    UINT,
    HALF,
    FLOAT;

    static PixelType of(int code) throws BadImageException {
        BadImageException.require(code >= 0 && code < values().length, "a channel has an unknown pixel type");
        return values()[code];
    }

    @SuppressWarnings("EnumOrdinal")
    int code() {
        return ordinal();
    }

    int bytes() {
        return this == HALF ? Short.BYTES : Integer.BYTES;
    }

    /** Sets sample {@code index} of those that start at byte {@code start}. */
    void putBits(byte[] samples, int start, int index, int bits) {
        if (this == HALF) {
            LittleEndian.putWord(samples, start + index * Short.BYTES, bits);
        } else {
            LittleEndian.putInt(samples, start + index * Integer.BYTES, bits);
        }
    }

    /** Converts {@code count} samples that start at byte {@code from}. */
    void toFloats(byte[] samples, int from, float[] target, int to, int count) {
        switch (this) {
            case HALF -> {
                for (int i = 0; i < count; i++) {
                    target[to + i] = Half.toFloat(LittleEndian.getWord(samples, from + i * Short.BYTES));
                }
            }
            case FLOAT -> {
                for (int i = 0; i < count; i++) {
                    target[to + i] = Float.intBitsToFloat(LittleEndian.getInt(samples, from + i * Integer.BYTES));
                }
            }
            case UINT -> {
                for (int i = 0; i < count; i++) {
                    target[to + i] =
                            (float) Integer.toUnsignedLong(LittleEndian.getInt(samples, from + i * Integer.BYTES));
                }
            }
        }
    }
}
