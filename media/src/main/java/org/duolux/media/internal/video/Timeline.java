package org.duolux.media.internal.video;

import java.time.Duration;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/**
 * The frames' times. Encoders work in frame numbers, as if the rate were constant, and this turns their numbers back
 * into the times of the source. One thread may add frames while another reads.
 */
public final class Timeline {
    private final Rational timeBase;
    private final long nominalTicks;
    private final NavigableMap<Long, Long> ticksByIndex = new TreeMap<>();
    private @Nullable Duration start;
    private long frames;
    private long lastTicks;

    public Timeline(Rational frameRate, int timescale) {
        this.timeBase = new Rational(1, timescale);
        this.nominalTicks = Math.max(1, Ticks.of(Ticks.toDuration(1, frameRate.reciprocal()), timeBase));
    }

    /**
     * Adds the next frame. The first frame's time becomes zero.
     *
     * @throws IllegalArgumentException unless it is at least a tick after the frame before
     */
    public synchronized void add(Duration time) {
        start = start == null ? time : start;
        long ticks = Ticks.of(time.minus(start), timeBase);
        if (frames > 0 && ticks <= lastTicks) {
            throw new IllegalArgumentException(
                    "frame " + frames + " is timed at " + time + ", which is not after the frame before it");
        }
        ticksByIndex.put(frames++, ticks);
        lastTicks = ticks;
    }

    /** When a frame that is still to be coded is shown, on a clock that started so long before the first frame. */
    public synchronized Duration shownAt(long index, Duration lead) {
        return Ticks.toDuration(ticks(index) + Ticks.of(lead, timeBase), timeBase);
    }

    /** Times a coded picture. Pictures come in decoding order. */
    public synchronized Packet packet(byte[] accessUnit, long index, long decodeIndex, boolean key) {
        long decodeTime = ticks(decodeIndex);
        ticksByIndex.headMap(decodeIndex).clear();
        return new Packet(accessUnit, ticks(index), decodeTime, ticks(index + 1) - ticks(index), key, false);
    }

    private long ticks(long index) {
        if (index < 0) {
            return index * nominalTicks;
        }
        return index < frames
                ? Objects.requireNonNull(ticksByIndex.get(index))
                : lastTicks + (index - frames + 1) * nominalTicks;
    }
}
