package org.duolux.tone.internal.shot;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells a flash from a cut, by holding frames back: after a flash, the picture from before it soon returns.
 *
 * @param <T> what goes with each frame
 */
public final class FlashFilter<T> {
    /** The longest flash, in frames. */
    public static final int FRAMES = 5;

    /** The picture has returned when it is this many times nearer to the one before the jump than the jump was long. */
    private static final double RETURN_RATIO = 3;

    private final List<Frame<T>> held = new ArrayList<>();
    private @Nullable LumaStatistics released;

    /** A frame, and whether it starts a shot. */
    public record Frame<T>(@Nullable T item, LumaStatistics statistics, boolean cut) {}

    /** Takes a frame as a {@link CutDetector} saw it, and gives those whose cuts are now certain. */
    public List<Frame<T>> add(Frame<T> frame) {
        held.add(frame);
        for (int start = 0; start < held.size() - 1; start++) {
            LumaStatistics before = start == 0 ? released : held.get(start - 1).statistics;
            if (held.get(start).cut
                    && before != null
                    && RETURN_RATIO * frame.statistics.layoutDistance(before)
                            < held.get(start).statistics.layoutDistance(before)) {
                held.subList(start, held.size()).replaceAll(flash -> new Frame<>(flash.item, flash.statistics, false));
            }
        }
        List<Frame<T>> certain = new ArrayList<>();
        // The first frame of all follows nothing that could return.
        while (!held.isEmpty() && (!held.get(0).cut || released == null || held.size() > FRAMES)) {
            certain.add(held.remove(0));
            released = certain.get(certain.size() - 1).statistics;
        }
        return certain;
    }

    /** Gives the frames still held, once there are no more. */
    public List<Frame<T>> finish() {
        List<Frame<T>> rest = List.copyOf(held);
        held.clear();
        return rest;
    }
}
