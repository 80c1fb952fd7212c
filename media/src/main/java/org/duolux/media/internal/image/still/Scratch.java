package org.duolux.media.internal.image.still;

/** Working memory that grows when it must and is kept from frame to frame. What it holds is unspecified. */
public final class Scratch {
    private byte[] bytes = {};
    private char[] words = {};
    private float[] floats = {};

    /** At least {@code count} bytes. */
    public byte[] bytes(int count) {
        if (bytes.length < count) {
            bytes = new byte[withSlack(count)];
        }
        return bytes;
    }

    /** At least {@code count} unsigned 16-bit words. */
    public char[] words(int count) {
        if (words.length < count) {
            words = new char[withSlack(count)];
        }
        return words;
    }

    /** At least {@code count} floats. */
    public float[] floats(int count) {
        if (floats.length < count) {
            floats = new float[withSlack(count)];
        }
        return floats;
    }

    /** Compressed sizes creep up from frame to frame; slack saves growing each time. */
    private static int withSlack(int count) {
        return Math.max(count, count + count / 8);
    }
}
