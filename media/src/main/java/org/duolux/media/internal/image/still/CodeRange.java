package org.duolux.media.internal.image.still;

import org.duolux.media.Master;
import org.duolux.media.internal.InputOptions;

/** The integer codes of black and white. */
public record CodeRange(double black, double white) {
    private static final int NARROW_BLACK = 16;
    private static final int NARROW_WHITE = 235;

    public static CodeRange full(int bits) {
        return new CodeRange(0, Math.scalb(1.0, bits) - 1);
    }

    /** The range of video (BT.2100, table 9). */
    public static CodeRange narrow(int bits) {
        double scale = Math.scalb(1.0, bits - Byte.SIZE);
        return new CodeRange(NARROW_BLACK * scale, NARROW_WHITE * scale);
    }

    /** The range that the user gives, or else the file's own. */
    public static CodeRange chosen(InputOptions options, int bits, CodeRange stated) {
        Master.Range range = options.samples().range();
        return range == null ? stated : range == Master.Range.FULL ? full(bits) : narrow(bits);
    }

    /** The 16-bit full-range code for a signal, which is clipped to 0..1. */
    public static char toWord(float signal) {
        return (char) Math.round(Math.min(Math.max(signal, 0), 1) * Character.MAX_VALUE);
    }

    /** Turns codes into signals, in which black is 0 and white is 1. */
    public void normalize(float[] codes, int count) {
        float offset = (float) black;
        float span = (float) (white - black);
        for (int i = 0; i < count; i++) {
            codes[i] = (codes[i] - offset) / span;
        }
    }
}
