package org.duolux.viewer.internal;

import java.awt.Rectangle;
import org.jspecify.annotations.Nullable;

/**
 * How frames are shown. Places are fractions of the picture's width and height.
 *
 * @param split where the SDR picture ends and the HDR one starts
 * @param window null where it is off
 * @param glare whether bright lights veil the HDR picture
 * @param night whether its dark parts are shown as the rods see them
 */
record View(
        Mode mode,
        DisplayCurve curve,
        double exposureStops,
        double split,
        @Nullable Window window,
        boolean glare,
        boolean night) {
    static final View FIRST = new View(Mode.HDR, DisplayCurve.PHOTOGRAPHIC, 0, 0.5, null, false, false);

    /** What fills the picture. */
    enum Mode {
        HDR("HDR"),
        SDR("SDR base"),
        SPLIT("SDR | HDR"),
        FALSE_COLOUR("False colour");

        private final String label;

        Mode(String label) {
            this.label = label;
        }

        @Override
        public String toString() {
            return label;
        }
    }

    /** The exploration window of Mantiuk et al. 2004: within it, one range of log10 luminance fills the display's. */
    record Window(double centreX, double centreY, double lowDecade, double highDecade) {
        private static final double SIDE = 0.4;

        Rectangle bounds(int width, int height) {
            return new Rectangle(
                    (int) (width * Math.min(Math.max(centreX - SIDE / 2, 0), 1 - SIDE)),
                    (int) (height * Math.min(Math.max(centreY - SIDE / 2, 0), 1 - SIDE)),
                    (int) (width * SIDE),
                    (int) (height * SIDE));
        }

        /** From 0 at the range's bottom to 1 at its top. */
        double level(double nits) {
            return Math.min(Math.max((Math.log10(nits) - lowDecade) / (highDecade - lowDecade), 0), 1);
        }
    }
}
