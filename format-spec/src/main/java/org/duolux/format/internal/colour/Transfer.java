package org.duolux.format.internal.colour;

/** How a file's samples relate to light. */
public enum Transfer {
    PQ,
    HLG,
    LINEAR,
    SRGB,
    /** Display-referred BT.709 video: the 2.4 power of BT.1886 with a black of zero. */
    BT709;

    private static final double BT1886_GAMMA = 2.4;

    /** Whether the signal fixes the light in cd/m². The others give relative light, to be scaled by the caller. */
    public boolean isAbsolute() {
        return this == PQ || this == HLG;
    }

    /** One channel's light: cd/m² for PQ, scene light for HLG (see {@link Hlg#displayGain}), else 1 for white. */
    public double decode(double signal) {
        return switch (this) {
            case PQ -> Pq.decode(signal);
            case HLG -> Hlg.decode(signal);
            case LINEAR -> signal;
            case SRGB -> signal <= 0.04045 ? signal / 12.92 : Math.pow((signal + 0.055) / 1.055, 2.4);
            case BT709 -> Math.pow(Math.max(signal, 0), BT1886_GAMMA);
        };
    }

    /** The inverse of {@link #decode}. */
    public double encode(double light) {
        return switch (this) {
            case PQ -> Pq.encode(light);
            case HLG -> Hlg.encode(light);
            case LINEAR -> light;
            case SRGB -> light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
            case BT709 -> Math.pow(Math.max(light, 0), 1 / BT1886_GAMMA);
        };
    }
}
