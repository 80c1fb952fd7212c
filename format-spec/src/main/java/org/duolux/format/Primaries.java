package org.duolux.format;

import java.io.Serializable;

/**
 * The CIE 1931 xy chromaticities of an RGB space. Conversions between spaces keep XYZ: no white point is adapted.
 */
public record Primaries(
        double redX,
        double redY,
        double greenX,
        double greenY,
        double blueX,
        double blueY,
        double whiteX,
        double whiteY)
        implements Serializable {
    public static final Primaries BT709 = new Primaries(0.64, 0.33, 0.30, 0.60, 0.15, 0.06, 0.3127, 0.3290);
    public static final Primaries BT2020 = new Primaries(0.708, 0.292, 0.170, 0.797, 0.131, 0.046, 0.3127, 0.3290);

    /** DCI-P3 with a D65 white. */
    public static final Primaries P3 = new Primaries(0.680, 0.320, 0.265, 0.690, 0.150, 0.060, 0.3127, 0.3290);

    /** ACES2065-1. */
    public static final Primaries AP0 = new Primaries(0.7347, 0.2653, 0, 1, 0.0001, -0.0770, 0.32168, 0.33767);

    /** ACEScg. */
    public static final Primaries AP1 = new Primaries(0.713, 0.293, 0.165, 0.830, 0.128, 0.044, 0.32168, 0.33767);

    /** The three channels are X, Y and Z themselves. */
    public static final Primaries XYZ = new Primaries(1, 0, 0, 1, 0, 0, 1.0 / 3, 1.0 / 3);

    private static final double SMALLEST_AREA = 1e-6;

    /** @throws IllegalArgumentException if the points do not span a colour space */
    public Primaries {
        if (!(whiteY > 0
                && spans(redX, redY, greenX, greenY, blueX, blueY)
                && spans(whiteX, whiteY, greenX, greenY, blueX, blueY)
                && spans(redX, redY, whiteX, whiteY, blueX, blueY)
                && spans(redX, redY, greenX, greenY, whiteX, whiteY))) {
            throw new IllegalArgumentException("the chromaticities do not span a colour space");
        }
    }

    private static boolean spans(double x0, double y0, double x1, double y1, double x2, double y2) {
        double area = Math.abs((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0));
        return Double.isFinite(area) && area > SMALLEST_AREA;
    }
}
