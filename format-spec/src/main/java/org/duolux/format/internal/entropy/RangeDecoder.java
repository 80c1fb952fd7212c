package org.duolux.format.internal.entropy;

/** An adaptive binary range decoder. Any bytes decode to something, so callers check the values that they get. */
public final class RangeDecoder {
    private static final long RENORMALIZE_BELOW = 1L << 24;

    private final byte[] bytes;
    private int position;
    private long value;
    private long range = 1L << 32;

    public RangeDecoder(byte[] bytes) {
        this.bytes = bytes;
        for (int i = 0; i < Integer.BYTES; i++) {
            shiftIn();
        }
    }

    public boolean getBit(Contexts contexts, int context) {
        boolean bit = narrow((range >> Contexts.PROBABILITY_BITS) * contexts.probabilityOfZero(context));
        contexts.update(context, bit);
        return bit;
    }

    /** Reads {@code count} bits at even odds, the highest first. */
    public int getBits(int count) {
        int bits = 0;
        for (int i = 0; i < count; i++) {
            bits = bits << 1 | (narrow(range >> 1) ? 1 : 0);
        }
        return bits;
    }

    public boolean getFlag() {
        return getBits(1) != 0;
    }

    public int getInteger(Contexts contexts) {
        if (!getBit(contexts, Contexts.ZERO)) {
            return 0;
        }
        int exponent = 0;
        while (exponent < Contexts.MAX_EXPONENT && getBit(contexts, Contexts.EXPONENT + exponent)) {
            exponent++;
        }
        int magnitude = 1;
        if (exponent > 0) {
            magnitude = getBit(contexts, Contexts.MANTISSA + exponent) ? 3 : 2;
            magnitude = magnitude << (exponent - 1) | getBits(exponent - 1);
        }
        return getBit(contexts, Contexts.SIGN) ? -magnitude : magnitude;
    }

    private boolean narrow(long split) {
        boolean bit = value >= split;
        if (bit) {
            value -= split;
            range -= split;
        } else {
            range = split;
        }
        while (range < RENORMALIZE_BELOW) {
            shiftIn();
            range <<= Byte.SIZE;
        }
        return bit;
    }

    private void shiftIn() {
        value = value << Byte.SIZE | (position < bytes.length ? bytes[position++] & 0xFF : 0);
    }
}
