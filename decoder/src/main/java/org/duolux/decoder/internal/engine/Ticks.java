package org.duolux.decoder.internal.engine;

import java.math.BigInteger;
import java.time.Duration;
import org.duolux.format.Rational;

/** Converts between a track's ticks and durations, to the nearest. */
public final class Ticks {
    private static final BigInteger NANOS = BigInteger.valueOf(1_000_000_000);

    private Ticks() {}

    /** A time of over 292 years, which only a damaged file has, is clamped. */
    public static Duration toDuration(long ticks, Rational timeBase) {
        return Duration.ofNanos(
                divide(big(ticks).multiply(big(timeBase.numerator())).multiply(NANOS), big(timeBase.denominator())));
    }

    public static long of(Duration time, Rational timeBase) {
        BigInteger nanos = big(time.getSeconds()).multiply(NANOS).add(big(time.getNano()));
        return divide(nanos.multiply(big(timeBase.denominator())), NANOS.multiply(big(timeBase.numerator())));
    }

    private static long divide(BigInteger dividend, BigInteger divisor) {
        BigInteger half = divisor.shiftRight(1).multiply(big(dividend.signum()));
        return dividend.add(half)
                .divide(divisor)
                .min(big(Long.MAX_VALUE))
                .max(big(-Long.MAX_VALUE))
                .longValue();
    }

    private static BigInteger big(long value) {
        return BigInteger.valueOf(value);
    }
}
