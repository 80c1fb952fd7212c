package org.duolux.media.internal.video;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A decoder's buffer, which fills at a peak rate until it is full. Each access unit is taken out whole when it is
 * decoded, and must be there by then.
 */
public record LeakyBucket(long bitsPerSecond, long bits) {
    private static final int HALVINGS = 20;

    /**
     * What a video does to the buffer.
     *
     * @param emptyAt the first frame that has not arrived in time, if there is one
     * @param endFill the share of the buffer that is there for a frame that follows
     */
    public record Course(OptionalLong emptyAt, double endFill) {}

    public static LeakyBucket ofSecond(long bitsPerSecond) {
        return new LeakyBucket(bitsPerSecond, bitsPerSecond);
    }

    /** The buffer that a peak rate, a size and a level's own buffer name together. The first or the last is needed. */
    public static LeakyBucket of(OptionalLong bitsPerSecond, OptionalLong bits, Optional<LeakyBucket> level) {
        LeakyBucket usual = bitsPerSecond.isPresent() ? ofSecond(bitsPerSecond.getAsLong()) : level.orElseThrow();
        LeakyBucket most = level.orElse(ofSecond(Long.MAX_VALUE));
        return new LeakyBucket(
                Math.min(usual.bitsPerSecond, most.bitsPerSecond), Math.min(bits.orElse(usual.bits), most.bits));
    }

    public LeakyBucket times(double share) {
        return new LeakyBucket((long) (share * bitsPerSecond), (long) (share * bits));
    }

    /** @param startFill the share of the buffer that is full when the first frame is decoded */
    public Course follow(UnitSizes units, double startFill) {
        return follow(units, startFill, 1);
    }

    private Course follow(UnitSizes units, double startFill, double scale) {
        double fill = startFill * bits;
        for (int unit = 0; unit < units.count(); unit++) {
            fill -= scale * units.bits(unit);
            if (fill < 0) {
                return new Course(OptionalLong.of(units.frameOf(unit)), 0);
            }
            fill = Math.min(fill + bitsPerSecond * units.secondsAfter(unit), (double) bits);
        }
        return new Course(OptionalLong.empty(), fill / bits);
    }

    /** The most, up to 1, by which every unit can be multiplied and still leave the buffer this full at the end. */
    public double room(UnitSizes units, double startFill, double endFill) {
        double fits = 0;
        double step = 1;
        for (int i = 0; i < HALVINGS && fits < 1; i++, step /= 2) {
            Course course = follow(units, startFill, fits + step);
            fits += course.emptyAt.isEmpty() && course.endFill >= endFill ? step : 0;
        }
        return fits;
    }

    @Override
    public String toString() {
        return "a buffer of " + thousands(bits) + " kbit that fills at " + thousands(bitsPerSecond) + " kbit/s";
    }

    private static String thousands(long number) {
        return BigDecimal.valueOf(number, 3).stripTrailingZeros().toPlainString();
    }
}
