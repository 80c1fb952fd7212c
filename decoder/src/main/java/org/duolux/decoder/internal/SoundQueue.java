package org.duolux.decoder.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.duolux.decoder.internal.engine.SoundUnit;
import org.jspecify.annotations.Nullable;

/** Holds the sound that the demuxer has passed until the player takes it. Times are on the file's own clock. */
final class SoundQueue {
    /**
     * Sound from this long before the first frame is kept for its decoder to settle. Opus, the slowest, needs 80 ms.
     */
    private static final Duration PRE_ROLL = Duration.ofMillis(100);

    /** Over half an hour of stereo AAC. */
    private static final int MAX_BYTES = 64 << 20;

    private final Deque<SoundUnit> units = new ArrayDeque<>();

    /**
     * The tracks that have reached the start. A clock that jumps back later, as where files were joined, drops none.
     */
    private final Set<Integer> started = new HashSet<>();

    private @Nullable Duration start;
    private long bytes;

    void add(SoundUnit unit) {
        if (started.contains(unit.track()) || !isEarly(unit)) {
            started.add(unit.track());
            units.add(unit);
            bytes += unit.data().length;
        }
    }

    /** @throws IllegalStateException if the player has let too much pile up */
    void checkRoom() {
        if (bytes > MAX_BYTES) {
            throw new IllegalStateException("64 MiB of sound is waiting; call readSound, or do not ask for the sound");
        }
    }

    /** Drops what is not needed for playing from the frame shown at {@code time}, now and as it comes. */
    void startAt(Duration time) {
        List<SoundUnit> held = new ArrayList<>(units);
        clear();
        start = time.minus(PRE_ROLL);
        held.forEach(this::add);
    }

    private boolean isEarly(SoundUnit unit) {
        return start != null && unit.time().plus(unit.duration()).compareTo(start) <= 0;
    }

    void clear() {
        units.clear();
        started.clear();
        start = null;
        bytes = 0;
    }

    /** Whether each of so many tracks has a packet that starts at or after {@code time}. */
    boolean reaches(Duration time, int tracks) {
        Set<Integer> reached = new HashSet<>();
        for (var newest = units.descendingIterator(); newest.hasNext() && reached.size() < tracks; ) {
            SoundUnit unit = newest.next();
            if (unit.time().compareTo(time) >= 0) {
                reached.add(unit.track());
            }
        }
        return reached.size() == tracks;
    }

    /** Takes the packets that start before {@code time}, each track's in order. */
    List<SoundUnit> takeBefore(Duration time) {
        List<SoundUnit> taken = new ArrayList<>();
        Set<Integer> done = new HashSet<>();
        for (var oldest = units.iterator(); oldest.hasNext(); ) {
            SoundUnit unit = oldest.next();
            if (unit.time().compareTo(time) >= 0) {
                done.add(unit.track());
            } else if (!done.contains(unit.track())) {
                oldest.remove();
                taken.add(unit);
                bytes -= unit.data().length;
            }
        }
        return taken;
    }
}
