package org.duolux.tone.internal.coherency;

/**
 * The factors on one frame's mapped luminance.
 *
 * @param bounds the bins at which the zones start, and then the end of the last
 * @param scales one for each zone
 */
record ZoneScales(int[] bounds, double[] scales) {
    /** δ: the width of the band in which two zones blend. */
    private static final double BAND_STOPS = 1;

    private static final double SIGMA_STOPS = BAND_STOPS / (2 * Math.sqrt(2 * Math.log(3)));

    /** The factor at a scene luminance. Blending the cuts in turn keeps it smooth where two bands overlap. */
    double at(double stops) {
        double scale = scales[0];
        for (int zone = 1; zone < scales.length; zone++) {
            double lower = lowerWeight(stops - FrameLevels.stopsOf(bounds[zone]));
            scale = lower * scale + (1 - lower) * scales[zone];
        }
        return scale;
    }

    /**
     * The ratio of the two Gaussians is a logistic curve. It runs on beyond the band, since stopping at the band's
     * ends would leave a step of 1.2 % of the difference.
     */
    static double lowerWeight(double stopsAboveCut) {
        return 1 / (1 + Math.exp(stopsAboveCut * BAND_STOPS / (SIGMA_STOPS * SIGMA_STOPS)));
    }
}
