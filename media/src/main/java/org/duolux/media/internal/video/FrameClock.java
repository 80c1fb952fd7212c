package org.duolux.media.internal.video;

import java.time.Duration;
import java.util.Optional;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Gives each frame of a file a time that rises. Where the file's clock cannot count the frame rate, as Matroska's
 * milliseconds cannot count 24000/1001, a time within a tick of a whole number of frames is taken as that number.
 */
public final class FrameClock {
    /** A clock that goes back further than this has jumped, and the later frames are moved on. */
    private static final Duration JUMP = Duration.ofMillis(100);

    private static final int FINEST_TIMESCALE = 2_000_000;
    private static final int FEWEST_TICKS_PER_FRAME = 4;

    /** Matroska states a frame's length in nanoseconds, from which the rate comes back as a nearby fraction. */
    private static final double RATE_TOLERANCE = 1e-4;

    private final Rational rate;
    private final Duration tick;
    private final int timescale;
    private final boolean rounded;
    private @Nullable Duration origin;
    private @Nullable Duration last;
    private Duration shift = Duration.ZERO;
    private int jumps;

    /** @param timeBase the seconds in a tick of the file's clock */
    public FrameClock(Rational statedRate, Rational timeBase) {
        this.rate = isWhole(statedRate, timeBase) ? statedRate : nearestUsual(statedRate);
        this.tick = Ticks.toDuration(1, timeBase);
        long common =
                (long) timeBase.denominator() * new Rational(rate.numerator(), timeBase.denominator()).numerator();
        this.rounded = !isWhole(rate, timeBase)
                && common <= FINEST_TIMESCALE
                && timeBase.doubleValue() * rate.doubleValue() * FEWEST_TICKS_PER_FRAME <= 1;
        this.timescale = rounded ? (int) common : timeBase.denominator();
    }

    private static boolean isWhole(Rational rate, Rational timeBase) {
        return (long) rate.denominator() * timeBase.denominator() % ((long) rate.numerator() * timeBase.numerator())
                == 0;
    }

    private static Rational nearestUsual(Rational rate) {
        for (int denominator : new int[] {1000, 1001}) {
            long whole = Math.round(rate.doubleValue() * denominator / 1000);
            if (whole <= 1000 && Math.abs(whole * 1000.0 / denominator / rate.doubleValue() - 1) < RATE_TOLERANCE) {
                return new Rational((int) whole * 1000, denominator);
            }
        }
        return rate;
    }

    public Rational frameRate() {
        return rate;
    }

    /** Ticks a second of a clock on which the time from the first frame to any other is whole. */
    public int timescale() {
        return timescale;
    }

    /** How often the file's clock has jumped back so far. */
    public int jumps() {
        return jumps;
    }

    /** Says when the file's first frame is shown, if that is not the first to be given. */
    public void startAt(Duration time) {
        origin = time;
    }

    /** @param stamp null where the file gives the next frame no time */
    public Duration next(@Nullable Duration stamp) {
        Duration time = stamp == null ? null : stamp.plus(shift);
        if (last == null) {
            time = time == null ? Duration.ZERO : time;
            origin = origin == null ? time : origin;
        } else if (time == null) {
            time = last.plus(frames(1));
        } else if (time.plus(JUMP).compareTo(last) < 0) {
            shift = shift.plus(last.plus(frames(1)).minus(time));
            jumps++;
            time = last.plus(frames(1));
        }
        time = onGrid(time);
        if (last != null && time.compareTo(last) <= 0) {
            // Half a frame leaves the next one its own time.
            var unit = new Rational(1, timescale);
            time = last.plus(Ticks.toDuration(Math.max(1, Ticks.of(frames(0.5), unit)), unit));
        }
        last = time;
        return time;
    }

    /** The time that a stamp stands for, once the first frame has been given. */
    public Duration onGrid(Duration stamp) {
        if (!rounded || origin == null) {
            return stamp;
        }
        Rational period = rate.reciprocal();
        Duration exact = origin.plus(Ticks.toDuration(Ticks.of(stamp.minus(origin), period), period));
        return exact.minus(stamp).abs().compareTo(tick) <= 0 ? exact : stamp;
    }

    /** The end that a file states, if it is well after that of a last frame of the usual length. */
    public Optional<Duration> heldUntil(Optional<Duration> statedEnd) {
        Duration shown = last;
        return statedEnd
                .map(end -> end.plus(shift))
                .filter(end -> shown != null && end.compareTo(shown.plus(frames(1.5))) > 0);
    }

    private Duration frames(double count) {
        return Duration.ofNanos(Math.round(1e9 * count / rate.doubleValue()));
    }
}
