package org.duolux.format.internal.entropy;

import java.util.Arrays;

/** Writes what {@link RangeDecoder} reads. */
public final class RangeEncoder {
    private static final long WINDOW = 1L << 32;
    private static final long RENORMALIZE_BELOW = 1L << 24;

    private byte[] bytes = new byte[64];
    private int length;
    private long low;
    private long range = WINDOW;

    public void putBit(Contexts contexts, int context, boolean bit) {
        narrow((range >> Contexts.PROBABILITY_BITS) * contexts.probabilityOfZero(context), bit);
        contexts.update(context, bit);
    }

    /** Writes {@code count} bits at even odds, the highest first. */
    public void putBits(int value, int count) {
        for (int bit = count - 1; bit >= 0; bit--) {
            narrow(range >> 1, (value >> bit & 1) != 0);
        }
    }

    /** Writes an integer of magnitude under 2^18: a zero flag, a unary exponent, the mantissa and the sign. */
    public void putInteger(Contexts contexts, int value) {
        putBit(contexts, Contexts.ZERO, value != 0);
        if (value == 0) {
            return;
        }
        int magnitude = Math.abs(value);
        int exponent = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(magnitude);
        if (exponent > Contexts.MAX_EXPONENT) {
            throw new IllegalArgumentException(value + " is too large to code");
        }
        for (int i = 0; i <= exponent && i < Contexts.MAX_EXPONENT; i++) {
            putBit(contexts, Contexts.EXPONENT + i, i < exponent);
        }
        if (exponent > 0) {
            putBit(contexts, Contexts.MANTISSA + exponent, (magnitude >> (exponent - 1) & 1) != 0);
            putBits(magnitude, exponent - 1);
        }
        putBit(contexts, Contexts.SIGN, value < 0);
    }

    /** Ends the stream in as few bytes as it can: the decoder reads zeros past the end. */
    public byte[] finish() {
        add(-low & (RENORMALIZE_BELOW - 1));
        shiftOut();
        while (length > 0 && bytes[length - 1] == 0) {
            length--;
        }
        return Arrays.copyOf(bytes, length);
    }

    private void narrow(long split, boolean bit) {
        if (bit) {
            add(split);
            range -= split;
        } else {
            range = split;
        }
        while (range < RENORMALIZE_BELOW) {
            shiftOut();
            range <<= Byte.SIZE;
        }
    }

    private void add(long amount) {
        low += amount;
        if (low >= WINDOW) {
            low -= WINDOW;
            int carryAt = length - 1;
            while (++bytes[carryAt] == 0) {
                carryAt--;
            }
        }
    }

    private void shiftOut() {
        if (length == bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * length);
        }
        bytes[length++] = (byte) (low >> 24);
        low = (low << Byte.SIZE) & (WINDOW - 1);
    }
}
