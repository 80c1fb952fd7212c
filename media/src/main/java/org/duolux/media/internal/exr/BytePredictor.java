package org.duolux.media.internal.exr;

/**
 * What RLE and ZIP do before they compress: the even bytes are moved ahead of the odd ones, and then each byte is
 * replaced by its difference from the one before, plus 128. Sizes are even, since samples have two or four bytes.
 */
final class BytePredictor {
    private static final int BIAS = 128;

    private BytePredictor() {}

    static void apply(byte[] samples, byte[] differences, int size) {
        int half = size / 2;
        int even = BIAS;
        int odd = samples[size - 2];
        for (int i = 0; i < half; i++) {
            differences[i] = (byte) (samples[2 * i] - even + BIAS);
            differences[half + i] = (byte) (samples[2 * i + 1] - odd + BIAS);
            even = samples[2 * i];
            odd = samples[2 * i + 1];
        }
    }

    static void undo(byte[] differences, byte[] samples, int size) {
        int half = size / 2;
        int running = BIAS;
        for (int i = 0; i < half; i++) {
            running += differences[i] - BIAS;
            samples[2 * i] = (byte) running;
        }
        for (int i = 0; i < half; i++) {
            running += differences[half + i] - BIAS;
            samples[2 * i + 1] = (byte) running;
        }
    }
}
