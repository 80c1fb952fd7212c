package org.duolux.media.internal.dpx;

import java.nio.ByteBuffer;
import org.duolux.media.internal.image.still.BadImageException;

/**
 * How samples lie in 32-bit words: packed without gaps, or filled so that none crosses from word to word.
 *
 * @param slotBits the distance between neighbouring samples
 * @param lowPadding the unused bits below the lowest sample of a filled word
 * @param topFirst whether a word's first sample is its most significant
 */
record Packing(int bits, int slotBits, boolean filled, int lowPadding, boolean topFirst) {
    private static final int METHOD_A = 1;
    private static final int METHOD_B = 2;

    static Packing of(int bits, int method) throws BadImageException {
        boolean filled = method == METHOD_A || method == METHOD_B;
        return switch (bits) {
            case 8, 16, 32 -> new Packing(bits, bits, true, 0, false);
            case 10 -> new Packing(bits, bits, filled, method == METHOD_A ? 2 : 0, false);
            case 12 -> new Packing(bits, filled ? Short.SIZE : bits, filled, method == METHOD_A ? 4 : 0, false);
            default -> throw new BadImageException("its " + bits + "-bit samples are not supported");
        };
    }

    Packing startingAtTop(boolean top) {
        return new Packing(bits, slotBits, filled, lowPadding, top);
    }

    /** The bytes of the whole words that hold {@code count} samples. */
    int wordBytes(int count) {
        int perWord = Integer.SIZE / slotBits;
        return Integer.BYTES
                * (filled ? (count + perWord - 1) / perWord : (count * bits + Integer.SIZE - 1) / Integer.SIZE);
    }

    /** The same, for a writer that ends a row of bytes or 16-bit words in the middle of a word. */
    int tightBytes(int count) {
        return slotBits % Byte.SIZE == 0 ? count * slotBits / Byte.SIZE : wordBytes(count);
    }

    /** Fills {@code samples} with integer codes, or with values if they are 32-bit floats. */
    void unpack(ByteBuffer words, float[] samples) {
        if (bits == Float.SIZE) {
            words.asFloatBuffer().get(samples);
        } else if (filled) {
            unpackFilled(words, samples);
        } else {
            unpackContinuous(words, samples);
        }
    }

    private void unpackFilled(ByteBuffer words, float[] samples) {
        int perWord = Integer.SIZE / slotBits;
        for (int i = 0; i < samples.length; ) {
            int word = words.getInt() >>> lowPadding;
            for (int slot = 0; slot < perWord && i < samples.length; slot++) {
                samples[i++] = (word >>> ((topFirst ? perWord - 1 - slot : slot) * slotBits)) & ((1 << bits) - 1);
            }
        }
    }

    private void unpackContinuous(ByteBuffer words, float[] samples) {
        long window = 0;
        int held = 0;
        for (int i = 0; i < samples.length; i++) {
            if (held < bits) {
                long word = Integer.toUnsignedLong(words.getInt());
                window = topFirst ? window << Integer.SIZE | word : window | word << held;
                held += Integer.SIZE;
            }
            held -= bits;
            samples[i] = (int) (topFirst ? window >>> held : window) & ((1 << bits) - 1);
            window >>>= topFirst ? 0 : bits;
        }
    }
}
