package org.duolux.media.internal;

import org.duolux.format.InvalidMediaException;

/** The frames from {@code first} to {@code last}, both included, counted from 0. */
public record FrameRange(long first, long last) {
    /** A {@code last} that stands for the end of the input, wherever that is. */
    public static final long END = Long.MAX_VALUE;

    public static final FrameRange ALL = new FrameRange(0, END);

    public FrameRange {
        if (first < 0 || last < first) {
            throw new IllegalArgumentException("the frame range " + first + ":" + last + " is empty");
        }
    }

    /** How many of an input's {@code total} frames lie in the range. */
    public long countWithin(long total) {
        return Math.max(0, Math.min(last, total - 1) - first + 1);
    }

    /** Refuses a range that names a frame beyond an input's {@code total}. */
    public void checkWithin(String file, long total) throws InvalidMediaException {
        long needed = last == END ? first : last;
        if (needed >= total) {
            throw new InvalidMediaException(
                    file,
                    total == 0
                            ? "it holds no frames"
                            : "frame " + needed + " was asked for, but the last is " + (total - 1));
        }
    }
}
