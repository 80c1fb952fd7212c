package org.duolux.media.internal;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.duolux.format.Rational;

/** A place in a video, counted from its first frame. */
public sealed interface TimePosition {
    /** The frame that is on show after so long. */
    record Elapsed(Duration time) implements TimePosition {
        public Elapsed {
            if (time.isNegative()) {
                throw new IllegalArgumentException("a position cannot be negative, as " + time + " is");
            }
        }

        @Override
        public String toString() {
            return BigDecimal.valueOf(time.getSeconds())
                            .add(BigDecimal.valueOf(time.getNano(), 9))
                            .stripTrailingZeros()
                            .toPlainString()
                    + " s";
        }
    }

    /**
     * The frame with a label of SMPTE ST 12-1, where the first is 00:00:00:00.
     *
     * @param minutes the hours' included
     */
    record Timecode(long minutes, int seconds, int frames, boolean dropFrame) implements TimePosition {
        private static final int NTSC_LABELS = 30;
        private static final int NTSC_DENOMINATOR = 1001;

        /** The same label in a count that drops some, or does not. */
        public Timecode dropping(boolean value) {
            return new Timecode(minutes, seconds, frames, value);
        }

        /** @throws UsageException if no frame has this label at that rate */
        public long frameAt(Rational rate) {
            long labels = Math.max(Math.round(rate.doubleValue()), 1);
            if (dropFrame && (rate.denominator() != NTSC_DENOMINATOR || labels % NTSC_LABELS != 0)) {
                throw new UsageException(
                        "drop-frame timecode is for 29.97 and 59.94 frames a second, and this video has " + rate);
            }
            // Two labels in thirty are left out at the start of each minute but every tenth.
            long dropped = dropFrame ? 2 * labels / NTSC_LABELS : 0;
            if (frames >= labels || (seconds == 0 && frames < dropped && minutes % 10 != 0)) {
                throw new UsageException("no frame has the timecode " + this + " at " + rate + " frames a second");
            }
            return (minutes * 60 + seconds) * labels + frames - dropped * (minutes - minutes / 10);
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%02d:%02d:%02d%c%02d",
                    minutes / 60,
                    minutes % 60,
                    seconds,
                    dropFrame ? ';' : ':',
                    frames);
        }
    }

    /**
     * Reads seconds, {@code m:s} or {@code h:m:s}, each with an optional fraction, or a timecode {@code h:m:s:f}, which
     * has a semicolon before its frames if it is drop-frame.
     *
     * @throws IllegalArgumentException if the text is none of these
     */
    static TimePosition parse(String text) {
        Matcher code = Pattern.compile("(\\d{1,4}):([0-5]?\\d):([0-5]?\\d)([:;])(\\d{1,3})")
                .matcher(text);
        if (code.matches()) {
            return new Timecode(
                    60 * Long.parseLong(code.group(1)) + Long.parseLong(code.group(2)),
                    Integer.parseInt(code.group(3)),
                    Integer.parseInt(code.group(5)),
                    code.group(4).equals(";"));
        }
        Matcher clock = Pattern.compile("(\\d{1,9}(?::[0-5]?\\d){0,2})(?:\\.(\\d{1,9}))?")
                .matcher(text);
        if (!clock.matches()) {
            throw new IllegalArgumentException(
                    "expected seconds such as 12.5, a time such as 1:02:03.5 or a timecode such as 01:02:03:12, not '"
                            + text + "'");
        }
        long seconds = Pattern.compile(":")
                .splitAsStream(clock.group(1))
                .mapToLong(Long::parseLong)
                .reduce(0, (sum, part) -> 60 * sum + part);
        long nanos = clock.group(2) == null
                ? 0
                : new BigDecimal("0." + clock.group(2)).movePointRight(9).longValue();
        return new Elapsed(Duration.ofSeconds(seconds, nanos));
    }
}
