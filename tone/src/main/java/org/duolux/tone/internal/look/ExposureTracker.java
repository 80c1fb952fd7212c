package org.duolux.tone.internal.look;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.duolux.format.Rational;

/**
 * Exposes a shot as a careful operator would: not at all while it is near enough, and smoothly when it must. A curve
 * that stands still cannot flicker, costs no side data, and leaves motion compensation intact.
 */
public final class ExposureTracker {
    /** How far, in stops, white and the range may be from what suits the picture. */
    private static final double EXPOSURE_SLACK = 0.8;

    private static final double RANGE_SLACK = 1.2;

    /** How far the range may fall short before the curve moves. */
    private static final double SHORTFALL = 0.25;

    private static final double SETTLED = 0.18;
    private static final double SECONDS_TO_FOLLOW = 0.35;

    /** The picture is lifted no faster than this, so that a fade is not held up and then dropped. */
    private static final double MOST_LIFT_STOPS_A_SECOND = 1.5;

    private final double mostLift;
    private final double rate;
    private final Follower white = new Follower(EXPOSURE_SLACK, EXPOSURE_SLACK);
    private final Follower peak = new Follower(RANGE_SLACK, 2 * SHORTFALL);
    private final Follower ceiling = new Follower(2 * RANGE_SLACK, SHORTFALL);
    private final Deque<Exposure> behind = new ArrayDeque<>();
    private final int window;

    /** @param window how many frames vote on the exposure */
    public ExposureTracker(Rational frameRate, int window) {
        this.rate = 1 - Math.exp(-1 / (SECONDS_TO_FOLLOW * frameRate.doubleValue()));
        this.mostLift = MOST_LIFT_STOPS_A_SECOND / frameRate.doubleValue();
        this.window = window;
    }

    /**
     * The exposure of the next frame. What shows follows the median of a window of frames, so a flash moves nothing.
     *
     * @param ahead what suits that frame and those after it in the same shot
     */
    public Exposure next(List<Exposure> ahead, boolean cut) {
        if (cut) {
            behind.clear();
        }
        // Near the end of a shot, the frames just past fill the window.
        List<Exposure> voters =
                Stream.concat(ahead.stream(), behind.stream()).limit(window).toList();
        behind.addFirst(ahead.get(0));
        if (behind.size() > window) {
            behind.removeLast();
        }
        return new Exposure(
                white.follow(median(voters, Exposure::white), cut),
                peak.follow(median(voters, Exposure::peak), cut),
                ceiling.follow(
                        ahead.stream().mapToDouble(Exposure::ceiling).max().orElseThrow(), cut));
    }

    private static double median(List<Exposure> frames, ToDoubleFunction<Exposure> level) {
        return frames.stream().mapToDouble(level).sorted().toArray()[(frames.size() - 1) / 2];
    }

    /** Two first-order lags in series, so that a move starts and ends gently, behind a dead band. */
    private final class Follower {
        private final double slackBelow;
        private final double slackAbove;
        private double lead;
        private double value;
        private boolean moving;

        Follower(double slackBelow, double slackAbove) {
            this.slackBelow = slackBelow;
            this.slackAbove = slackAbove;
        }

        double follow(double wanted, boolean cut) {
            if (cut) {
                lead = wanted;
                value = wanted;
            }
            moving = wanted < value - slackBelow
                    || wanted > value + slackAbove
                    || (moving && Math.abs(wanted - value) > SETTLED);
            lead += Math.max(rate * ((moving ? wanted : value) - lead), -mostLift);
            value += rate * (lead - value);
            return value;
        }
    }
}
