package org.duolux.decoder.internal.mp4;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a track that its edit list shows, in the track's ticks.
 *
 * @param delay how long nothing is shown first
 */
record Edit(long delay, long start, long length) {
    private static final int EMPTY = -1;
    private static final int NORMAL_SPEED = 0x1_0000;

    /** @param ticksPerUnit the track's ticks in one of the movie's */
    static Edit of(@Nullable Box list, double ticksPerUnit) throws UnreadableMp4Exception {
        long delay = 0;
        for (long left = list == null ? 0 : list.full().unsigned(); list != null && left > 0; left--) {
            long length = Math.round(list.time() * ticksPerUnit);
            long start = list.signedTime();
            int speed = list.signed();
            if (start == EMPTY) {
                delay += length;
            } else if (left > 1 || speed != NORMAL_SPEED) {
                throw new UnreadableMp4Exception("its edit list does more than trim the video");
            } else {
                // A fragmented file does not know its length when it writes the list.
                return new Edit(delay, start, length == 0 ? Long.MAX_VALUE : length);
            }
        }
        return new Edit(delay, 0, Long.MAX_VALUE);
    }

    boolean hides(Sample sample) {
        return sample.showTime() < start || sample.showTime() - start >= length;
    }

    /** The same frames, starting with the first whole one: a trim that falls within a frame leaves no gap. */
    Edit snappedTo(List<Sample> samples) {
        long first = samples.stream()
                .filter(sample -> !hides(sample))
                .mapToLong(Sample::showTime)
                .min()
                .orElse(start);
        return new Edit(delay, first, length - (first - start));
    }

    long shift() {
        return delay - start;
    }
}
