package org.duolux.encoder.internal.mapping;

import java.util.List;
import org.duolux.format.Rational;

/**
 * Moves the tone curve through a shot as a careful operator would: not at all while it is near enough, and smoothly
 * when it must. A curve that stands still cannot flicker, costs no side data, and leaves motion compensation intact.
 */
final class ToneTracker {
    /** How far each parameter may be from what suits the picture, in luma codes; a stop is about 110. */
    private static final double EXPOSURE_SLACK = 90;

    private static final double RANGE_SLACK = 130;

    /** How far the range may fall short before the curve moves. */
    private static final double SHORTFALL = 25;

    private static final double SETTLED = 20;
    private static final double SECONDS_TO_FOLLOW = 0.35;

    private final double rate;
    private final Follower black = new Follower(SHORTFALL, RANGE_SLACK);
    private final Follower pivot = new Follower(EXPOSURE_SLACK, EXPOSURE_SLACK);
    private final Follower white = new Follower(RANGE_SLACK, SHORTFALL);
    private final Follower ceiling = new Follower(2 * RANGE_SLACK, SHORTFALL);

    ToneTracker(Rational frameRate) {
        this.rate = 1 - Math.exp(-1 / (SECONDS_TO_FOLLOW * frameRate.doubleValue()));
    }

    /**
     * The parameters for the next frame.
     *
     * @param ahead what suits that frame and those after it in the same shot
     */
    ToneParameters next(List<ToneParameters> ahead, boolean cut) {
        double newBlack = black.follow(
                ahead.stream().mapToDouble(ToneParameters::black).min().orElseThrow(), cut);
        double newPivot = pivot.follow(
                ahead.stream().mapToDouble(ToneParameters::pivot).average().orElseThrow(), cut);
        double newWhite = white.follow(
                ahead.stream().mapToDouble(ToneParameters::white).max().orElseThrow(), cut);
        double newCeiling = ceiling.follow(
                ahead.stream().mapToDouble(ToneParameters::ceiling).max().orElseThrow(), cut);
        return new ToneParameters(Math.min(newBlack, newWhite - RANGE_SLACK), newPivot, newWhite, newCeiling);
    }

    /** Two first-order lags in series, so that a move starts and ends gently, behind a dead band. */
    private final class Follower {
        private final double slackBelow;
        private final double slackAbove;
        private double goal;
        private double lead;
        private double value;
        private boolean moving;

        Follower(double slackBelow, double slackAbove) {
            this.slackBelow = slackBelow;
            this.slackAbove = slackAbove;
        }

        double follow(double wanted, boolean cut) {
            if (cut) {
                goal = wanted;
                lead = wanted;
                value = wanted;
            }
            moving = wanted < value - slackBelow
                    || wanted > value + slackAbove
                    || (moving && Math.abs(wanted - value) > SETTLED);
            goal = moving ? wanted : value;
            lead += rate * (goal - lead);
            value += rate * (lead - value);
            return value;
        }
    }
}
