package org.duolux.tone.internal.look;

import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.support.Stops;
import org.duolux.tone.Look;
import org.duolux.tone.internal.shot.LumaStatistics;

/**
 * Where the default curve lies on a master. Each level is the base-2 logarithm of a luminance in cd/m².
 *
 * @param white that of a diffuse white
 * @param peak the top of the curve
 * @param ceiling the brightest that the codes above full white hold
 */
public record Exposure(double white, double peak, double ceiling) {
    /** HDR reference white (Report ITU-R BT.2408). */
    private static final double REFERENCE_WHITE_NITS = 203;

    /** A stated peak under this is more often wrong than meant, and would leave no room above white. */
    private static final double LEAST_GRADED_PEAK_NITS = 400;

    /**
     * A colour's brightest channel in BT.709 is up to 1.66 times its brightest in BT.2020, and levels are misstated.
     */
    private static final double CEILING_OVER_PEAK = Stops.exact(2.5);

    private static final double CEILING_OVER_MAX = Stops.exact(1.25);

    /** A scene of this key is exposed so that white lies {@link #WHITE_OVER_KEY} above it. */
    private static final double USUAL_KEY = Stops.exact(50);

    private static final double WHITE_OVER_KEY = 2.2;

    /** A darker scene stays darker, by this share of its stops. */
    private static final double KEPT_DARKNESS = 0.15;

    /** A scene whose lights lie further than this above its key is low-key, and goes down by a share of the excess. */
    private static final double LOW_KEY_STOPS = 6;

    private static final double LOW_KEY_SHARE = 0.25;

    /** Limits on the stretch of a dark or a flat picture: a fade reaches black, and fog stays fog. */
    private static final double LEAST_WHITE = Stops.exact(4);

    private static final double LEAST_PEAK_OVER_WHITE = 0.5;

    /** More would flatten every highlight for the sake of a few. The residual carries what is beyond the ceiling. */
    private static final double MOST_PEAK_OVER_WHITE = 5.5;

    private static final double MOST_CEILING_OVER_PEAK = 4;

    /** The brightest pixels, which may be shown clipped, and how far over the peak they may lie. */
    private static final double CLIPPED_SHARE = 0.001;

    private static final double MOST_CLIPPED_STOPS = 1;

    /**
     * For a frame of a master that was graded for a peak. Only the ceiling, which no display shows, follows the frame.
     */
    public static Exposure graded(double peakNits, LumaStatistics frame, JndLuma fit) {
        double peak = Stops.exact(Math.max(peakNits, LEAST_GRADED_PEAK_NITS));
        return new Exposure(Stops.exact(REFERENCE_WHITE_NITS), peak, ceiling(peak, stops(frame.max(), fit)));
    }

    /** What suits a scene-linear frame taken alone. */
    public static Exposure suiting(LumaStatistics frame, JndLuma fit) {
        double key = stops(frame.meanCode(), fit);
        double max = stops(frame.max(), fit);
        double lights = stops(LumaStatistics.codeOf(frame.percentileBin(1 - CLIPPED_SHARE)), fit);
        double white = key
                + WHITE_OVER_KEY
                + KEPT_DARKNESS * Math.max(USUAL_KEY - key, 0)
                + LOW_KEY_SHARE * Math.max(lights - key - LOW_KEY_STOPS, 0);
        white = Math.max(white, LEAST_WHITE);
        double wanted = Math.max(lights, max - MOST_CLIPPED_STOPS);
        double peak = Math.min(Math.max(wanted, white + LEAST_PEAK_OVER_WHITE), white + MOST_PEAK_OVER_WHITE);
        return new Exposure(white, peak, ceiling(peak, max));
    }

    /** With a look's own white and peak in place of these. */
    public Exposure under(Look look) {
        double newWhite = look.white().isPresent() ? Stops.exact(look.white().getAsDouble()) : white;
        double newPeak = look.peak().isPresent() ? Stops.exact(look.peak().getAsDouble()) : peak;
        return new Exposure(newWhite, newPeak, Math.max(ceiling, newPeak + CEILING_OVER_PEAK));
    }

    /** A {@code share} of the way to {@code goal}. */
    public Exposure towards(Exposure goal, double share) {
        return new Exposure(
                white + share * (goal.white - white),
                peak + share * (goal.peak - peak),
                ceiling + share * (goal.ceiling - ceiling));
    }

    private static double ceiling(double peak, double max) {
        return Math.min(Math.max(max + CEILING_OVER_MAX, peak + CEILING_OVER_PEAK), peak + MOST_CEILING_OVER_PEAK);
    }

    private static double stops(double code, JndLuma fit) {
        return Stops.exact(fit.decode(Math.max(code, 1)));
    }
}
