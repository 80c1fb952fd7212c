package org.duolux.format.internal.colour;

/** Hybrid log-gamma (ITU-R BT.2100), shown on the reference display of 1000 cd/m². */
public final class Hlg {
    public static final double PEAK_NITS = 1000;
    public static final double SYSTEM_GAMMA = 1.2;

    private static final double A = 0.17883277;
    private static final double B = 0.28466892;
    private static final double C = 0.55991073;

    private Hlg() {}

    /** Scene light in 0..1 to the signal. */
    public static double encode(double sceneLight) {
        return sceneLight <= 1.0 / 12 ? Math.sqrt(3 * Math.max(sceneLight, 0)) : A * Math.log(12 * sceneLight - B) + C;
    }

    /** The signal to scene light in 0..1. */
    public static double decode(double signal) {
        double positive = Math.max(signal, 0);
        return positive <= 0.5 ? positive * positive / 3 : (Math.exp((positive - C) / A) + B) / 12;
    }

    /** The factor that turns each channel of scene light into cd/m², given the pixel's scene luminance. */
    public static double displayGain(double sceneLuminance) {
        return PEAK_NITS * Math.pow(Math.max(sceneLuminance, 0), SYSTEM_GAMMA - 1);
    }
}
