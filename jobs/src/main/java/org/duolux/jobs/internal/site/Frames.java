package org.duolux.jobs.internal.site;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.duolux.jobs.internal.cmaf.Fragment;

/**
 * The times of a rendition's pictures, as its segments state them. A <em>frame</em> is counted among the pictures that
 * are shown, in that order; a <em>place</em> among all of them, in decoding order.
 *
 * <p>A browser drops a picture that lies before time zero, and with it all up to the next keyframe. So one that an
 * edit list hides, but that others are predicted from, is given one tick of a fine clock instead.
 */
final class Frames {
    /** On this clock, the hidden pictures of a long group pass in a few milliseconds. */
    private static final int FINE_TIMESCALE = 90_000;

    /** A picture as its file has it. Its times are in ticks from the first frame. */
    record Coded(long showTime, long duration, int bytes, boolean key, boolean hidden) {
        boolean isShown() {
            return !hidden && showTime >= 0;
        }
    }

    /**
     * A place where a segment can start.
     *
     * @param closed whether all that follows can be decoded without what came before
     */
    record Cut(int place, boolean closed) {}

    private final List<Coded> coded;
    private final int timescale;

    /** By place. */
    private final long[] showTimes;

    /** The show times in rising order, and then the end. They serve as the decoding times too. */
    private final long[] rising;

    private final long delay;
    private final int hiddenBefore;
    private final int count;
    private final NavigableMap<Integer, Cut> cuts = new TreeMap<>();

    Frames(String name, List<Coded> all, int fileTimescale) throws InvalidMediaException {
        int last = IntStream.range(0, all.size())
                .filter(place -> all.get(place).isShown())
                .max()
                .orElseThrow(() -> new InvalidMediaException(name, "it shows no frames"));
        if (!all.get(0).key()) {
            throw new InvalidMediaException(name, 0, "it does not start at a keyframe");
        }
        coded = all.subList(0, last + 1);
        count = (int) coded.stream().filter(Coded::isShown).count();
        int scale = count == coded.size() ? 1 : (FINE_TIMESCALE - 1) / fileTimescale + 1;
        timescale = fileTimescale * scale;
        List<Integer> order = IntStream.rangeClosed(0, last)
                .boxed()
                .sorted(Comparator.comparingLong(place -> coded.get(place).showTime()))
                .toList();
        hiddenBefore = (int)
                order.stream().takeWhile(place -> !coded.get(place).isShown()).count();
        rising = risingTimes(name, order.stream().map(coded::get).toList(), scale);
        showTimes = new long[coded.size()];
        for (int rank = 0; rank <= last; rank++) {
            showTimes[order.get(rank)] = rising[rank];
        }
        delay = IntStream.rangeClosed(0, last)
                .mapToLong(place -> rising[place] - showTimes[place])
                .max()
                .orElse(0);
        findCuts();
    }

    private long[] risingTimes(String name, List<Coded> inOrder, int scale) throws InvalidMediaException {
        long[] times = new long[inOrder.size() + 1];
        Arrays.setAll(times, rank -> rank);
        for (int frame = 0, rank = hiddenBefore; frame < count; frame++, rank++) {
            Coded picture = inOrder.get(rank);
            if (!picture.isShown()) {
                throw new InvalidMediaException(
                        name, frame, "its edit list hides frames here, in mid-play, which a stream cannot do");
            }
            if (frame > 0 && picture.showTime() == inOrder.get(rank - 1).showTime()) {
                throw new InvalidMediaException(name, frame, "it has the time stamp of the frame before");
            }
            times[rank] = Math.max(picture.showTime() * scale, rank == 0 ? 0 : times[rank - 1] + 1);
            times[rank + 1] = Math.max((picture.showTime() + picture.duration()) * scale, times[rank] + 1);
        }
        for (int rank = hiddenBefore + count + 1; rank < times.length; rank++) {
            times[rank] = times[rank - 1] + 1;
        }
        return times;
    }

    /** A segment can start at a keyframe if all that is decoded before it is shown before the rest. */
    private void findCuts() {
        cuts.put(0, new Cut(0, true));
        long latest = showTimes[0];
        for (int place = 1; place < hiddenBefore + count; place++) {
            if (coded.get(place).key() && place > hiddenBefore && latest < rising[place]) {
                cuts.put(place - hiddenBefore, new Cut(place, showTimes[place] == rising[place]));
            }
            latest = Math.max(latest, showTimes[place]);
        }
    }

    int timescale() {
        return timescale;
    }

    /** How many are shown. */
    int count() {
        return count;
    }

    /** How many pictures the segments hold. */
    int places() {
        return coded.size();
    }

    /** By the first frame of the segment that would start there. */
    NavigableMap<Integer, Cut> cuts() {
        return cuts;
    }

    /** When a frame is shown. That of {@link #count} is the end. */
    Duration time(int frame) {
        return frame == 0 ? Duration.ZERO : Ticks.toDuration(rising[hiddenBefore + frame], new Rational(1, timescale));
    }

    /** When a segment that starts at this place starts, in ticks. That of {@link #places} is the end. */
    long ticksAt(int place) {
        return rising[place];
    }

    /** The ticks by which showing must lag, so that no picture is due before it is decoded. */
    long delay() {
        return delay;
    }

    Fragment.Sample sample(int place) {
        return new Fragment.Sample(
                coded.get(place).bytes(),
                rising[place + 1] - rising[place],
                showTimes[place] + delay - rising[place],
                coded.get(place).key());
    }
}
