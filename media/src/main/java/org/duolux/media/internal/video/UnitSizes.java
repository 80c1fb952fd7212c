package org.duolux.media.internal.video;

import java.util.Arrays;
import java.util.stream.IntStream;

/** When each access unit of a video is decoded, and its size. */
public final class UnitSizes {
    private double[] seconds = new double[0];
    private double[] shown = new double[0];
    private int[] bytes = new int[0];
    private int count;
    private double lastSeconds;

    /** Takes the next unit in decoding order. */
    public void add(double decodeSeconds, double showSeconds, double lengthSeconds, int size) {
        lastSeconds = lengthSeconds;
        if (count == bytes.length) {
            seconds = Arrays.copyOf(seconds, 2 * count + 1);
            shown = Arrays.copyOf(shown, seconds.length);
            bytes = Arrays.copyOf(bytes, seconds.length);
        }
        seconds[count] = decodeSeconds;
        shown[count] = showSeconds;
        bytes[count++] = size;
    }

    int count() {
        return count;
    }

    double bits(int unit) {
        return (double) Byte.SIZE * bytes[unit];
    }

    /** The time from a unit's decoding to the next one's. For the last, it is how long that is shown. */
    double secondsAfter(int unit) {
        return Math.max(unit + 1 < count ? seconds[unit + 1] - seconds[unit] : lastSeconds, 0);
    }

    public double bits() {
        return IntStream.range(0, count).mapToDouble(this::bits).sum();
    }

    /** The number of a unit's frame in display order. */
    long frameOf(int unit) {
        return Arrays.stream(shown, 0, count).filter(time -> time < shown[unit]).count();
    }
}
