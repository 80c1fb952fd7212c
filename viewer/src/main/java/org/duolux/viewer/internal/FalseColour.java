package org.duolux.viewer.internal;

/** A colour for each luminance: one hue for each decade, blended between. */
final class FalseColour {
    static final int LOWEST_DECADE = -2;

    private static final int[] AT_DECADES = {0x000000, 0x4B1F9B, 0x1E6FE0, 0x19B98A, 0xF2E32B, 0xEE4422, 0xFFFFFF};

    static final int DECADES = AT_DECADES.length - 1;

    private FalseColour() {}

    static int rgb(double nits) {
        double position = Math.min(Math.max(Math.log10(nits) - LOWEST_DECADE, 0), DECADES);
        int below = Math.min((int) position, DECADES - 1);
        int rgb = 0;
        for (int shift = 0; shift < 3 * Byte.SIZE; shift += Byte.SIZE) {
            int from = AT_DECADES[below] >> shift & 0xFF;
            int to = AT_DECADES[below + 1] >> shift & 0xFF;
            rgb |= (int) Math.round(from + (position - below) * (to - from)) << shift;
        }
        return rgb;
    }
}
