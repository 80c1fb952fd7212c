package org.duolux.format.internal.colour;

/** The perceptual quantizer of SMPTE ST 2084. */
public final class Pq {
    public static final double PEAK_NITS = 10_000;

    private static final double M1 = 2610.0 / 16384;
    private static final double M2 = 2523.0 / 32;
    private static final double C1 = 3424.0 / 4096;
    private static final double C2 = 2413.0 / 128;
    private static final double C3 = 2392.0 / 128;

    private Pq() {}

    /** The signal in 0..1; light outside the range is clamped. */
    public static double encode(double nits) {
        double power = Math.pow(Math.min(Math.max(nits / PEAK_NITS, 0), 1), M1);
        return Math.pow((C1 + C2 * power) / (1 + C3 * power), M2);
    }

    /** The light in cd/m²; a signal outside 0..1 is clamped. */
    public static double decode(double signal) {
        double root = Math.pow(Math.min(Math.max(signal, 0), 1), 1 / M2);
        return PEAK_NITS * Math.pow(Math.max(root - C1, 0) / (C2 - C3 * root), 1 / M1);
    }
}
