package org.duolux.encoder.internal.mapping;

/**
 * What sets a {@link ToneCurve}. All are luma codes, so that they can be compared and smoothed alike.
 *
 * @param black shown as black; the footroom holds what is darker
 * @param pivot the half-way point of the photographic curve, which sets the exposure
 * @param white shown as white; the headroom holds what is brighter
 * @param ceiling the brightest that the headroom holds
 */
record ToneParameters(double black, double pivot, double white, double ceiling) {
    /** A {@code share} of the way to {@code goal}. */
    ToneParameters towards(ToneParameters goal, double share) {
        return new ToneParameters(
                black + share * (goal.black - black),
                pivot + share * (goal.pivot - pivot),
                white + share * (goal.white - white),
                ceiling + share * (goal.ceiling - ceiling));
    }
}
