package org.duolux.metrics.internal.vdp;

import java.util.Locale;

/**
 * How a picture is seen.
 *
 * @param pixelsPerDegree pixels in one degree of visual angle
 * @param distanceMetres from the eye to the display; on its own it only sets how well the eye focuses
 */
public record ViewingConditions(double pixelsPerDegree, double distanceMetres) {
    /** The width of a pixel of the authors' default display, which has 1280 of them in 0.375 m. */
    public static final double DEFAULT_PIXEL_PITCH_METRES = 0.375 / 1280;

    /** That display from half a metre: 29.79 pixels per degree. */
    public static final ViewingConditions DEFAULT = ofDisplay(DEFAULT_PIXEL_PITCH_METRES, 0.5);

    private static final int MAX_PIXELS_PER_DEGREE = 1000;

    /** @throws IllegalArgumentException if either figure is out of range */
    public ViewingConditions {
        if (!(distanceMetres > 0 && Double.isFinite(distanceMetres))) {
            throw new IllegalArgumentException("the viewing distance must be above 0 m, not " + distanceMetres);
        }
        if (!(pixelsPerDegree >= 1 && pixelsPerDegree <= MAX_PIXELS_PER_DEGREE)) {
            throw new IllegalArgumentException(
                    "the pixels per degree must be from 1 to " + MAX_PIXELS_PER_DEGREE + ", not " + pixelsPerDegree);
        }
    }

    /** The conditions at the centre of a display. */
    public static ViewingConditions ofDisplay(double pixelPitchMetres, double distanceMetres) {
        double metresPerDegree = 2 * distanceMetres * Math.tan(Math.toRadians(0.5));
        return new ViewingConditions(metresPerDegree / pixelPitchMetres, distanceMetres);
    }

    /** The conditions in words, to print beside the scores that they produced. */
    public String describe() {
        return String.format(Locale.ROOT, "%.2f pixels per degree, from %.2f m", pixelsPerDegree, distanceMetres);
    }
}
