package org.duolux.tone.internal.shot;

import org.jspecify.annotations.Nullable;

/**
 * Finds the cuts at which a tone curve should start afresh: a jump in both the levels and the layout of the picture,
 * far beyond its recent change. A cut between two shots of like brightness needs no new curve, and is not reported.
 */
public final class CutDetector {
    /** In luma codes: about a quarter of a stop for the histogram and half a stop for the layout. */
    private static final double LEAST_HISTOGRAM_JUMP = 28;

    private static final double LEAST_LAYOUT_JUMP = 55;
    private static final double JUMP_OVER_RECENT = 3;
    private static final double RECENT_WEIGHT = 0.5;

    private @Nullable LumaStatistics previous;
    private double recentLayoutChange;

    /** Whether the next frame starts a shot. The first does. */
    public boolean isCut(LumaStatistics frame) {
        LumaStatistics before = previous;
        previous = frame;
        if (before == null) {
            return true;
        }
        double layout = frame.layoutDistance(before);
        boolean cut = frame.histogramDistance(before) > LEAST_HISTOGRAM_JUMP
                && layout > Math.max(LEAST_LAYOUT_JUMP, JUMP_OVER_RECENT * recentLayoutChange);
        recentLayoutChange += RECENT_WEIGHT * (layout - recentLayoutChange);
        return cut;
    }
}
