package org.duolux.format.internal.colour;

/** The perceptually uniform luminance scale PU21 (Mantiuk and Azimi 2021), in its "banding with glare" fit. */
public final class Pu21 {
    public static final double MIN_NITS = 0.005;
    public static final double MAX_NITS = 10_000;

    private static final double P1 = 0.353487901;
    private static final double P2 = 0.3734658629;
    private static final double P3 = 8.277049286e-05;
    private static final double P4 = 0.9062562627;
    private static final double P5 = 0.09150303166;
    private static final double P6 = 0.9099517204;
    private static final double P7 = 596.3148142;

    private Pu21() {}

    /** About 0 at {@link #MIN_NITS}, 256 at 100 cd/m² and 595 at {@link #MAX_NITS}; clamped outside that range. */
    public static double encode(double nits) {
        double power = Math.pow(Math.min(Math.max(nits, MIN_NITS), MAX_NITS), P4);
        return Math.max(0, P7 * (Math.pow((P1 + P2 * power) / (1 + P3 * power), P5) - P6));
    }

    public static double decode(double units) {
        double ratio = Math.pow(units / P7 + P6, 1 / P5);
        return Math.pow(Math.max(ratio - P1, 0) / (P2 - P3 * ratio), 1 / P4);
    }
}
