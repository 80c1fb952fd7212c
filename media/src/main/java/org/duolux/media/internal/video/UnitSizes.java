package org.duolux.media.internal.video;

import java.util.Arrays;
import java.util.stream.IntStream;

/** When each access unit of a video is decoded, and its size. */
public final class UnitSizes {
    private double[] seconds = new double[0];
    private double[] shown = new double[0];
    private int[] bytes = new int[0];
    private int count;

    /** Takes the next unit in decoding order. */
    public void add(double decodeSeconds, double showSeconds, int size) {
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

    /** The time from a unit's decoding to the next one's. The last takes as long as the one before it. */
    double secondsAfter(int unit) {
        int next = Math.min(unit + 1, count - 1);
        return next == 0 ? 0 : Math.max(seconds[next] - seconds[next - 1], 0);
    }

    public double bits() {
        return IntStream.range(0, count).mapToDouble(this::bits).sum();
    }

    /** The number of a unit's frame in display order. */
    long frameOf(int unit) {
        return Arrays.stream(shown, 0, count).filter(time -> time < shown[unit]).count();
    }
}
