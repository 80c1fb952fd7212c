package org.duolux.tone.internal.look;

import org.duolux.format.internal.colour.Transfer;
import org.duolux.tone.Look;

/**
 * The default tone curve, from a pixel's light in cd/m² to the SDR signal. With white at 1, light x is
 * shown as x / (1 + x / k)^(1 − s): unchanged in the shadows, and with a log-log slope that falls towards s. The knee k
 * is the one that puts the peak in its place. Unless a look asks, nothing is shown brighter than it was graded.
 */
public final class ToneCurve {
    public static final double GAMMA = 2.4;

    /** The signal of a white at the peak. What is left up to full white is room for the colour of bright lights. */
    public static final double PEAK_SIGNAL = 0.94;

    /** 18 % grey, as Report ITU-R BT.2408 places it: 26 cd/m² under a white of 203. */
    private static final double MID_GREY = 26.0 / 203;

    /** The slope of the highlights for a peak of 1000 cd/m². A higher peak gets less, to spare the mid tones. */
    private static final double USUAL_SLOPE = 0.5;

    private static final double USUAL_PEAK = 1000.0 / 203;
    private static final double SLOPE_BY_PEAK = 0.85;
    private static final double LEAST_SLOPE = 0.35;
    private static final double STEEPEST = 0.9;

    /** A peak this near to white still leaves a knee to solve for. */
    private static final double LEAST_PEAK = 1.001;

    private final Transfer display;
    private final double whiteNits;
    private final double contrast;
    private final double slope;
    private final double knee;

    /** @param display how the signal is taken to be shown */
    public ToneCurve(Exposure exposure, Look look, Transfer display) {
        this.display = display;
        this.whiteNits = Math.pow(2, exposure.white() - look.exposure());
        this.contrast = look.contrast();

        double peak = Math.max(relative(Math.pow(2, exposure.peak())), LEAST_PEAK);
        double usual = USUAL_SLOPE * Math.pow(Math.min(USUAL_PEAK / peak, 1), SLOPE_BY_PEAK);
        this.slope = Math.min(Math.max(usual, LEAST_SLOPE) / look.rollOff(), STEEPEST);
        this.knee = peak / (Math.pow(peak / display.decode(PEAK_SIGNAL), 1 / (1 - slope)) - 1);
    }

    /** From 0 for black. */
    public double signal(double nits) {
        double x = relative(nits);
        double light = x / Math.pow(1 + x / knee, 1 - slope);
        return display.encode(light);
    }

    private double relative(double nits) {
        return MID_GREY * Math.pow(nits / whiteNits / MID_GREY, contrast);
    }
}
