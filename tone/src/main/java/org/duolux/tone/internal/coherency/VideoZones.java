package org.duolux.tone.internal.coherency;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Divides a shot's luminance into zones that hold for all its frames (Boitard 2014, chapter 5). */
final class VideoZones {
    /** τ: a peak is this many times the mean bin. */
    private static final double PEAK_OVER_MEAN = 2;

    /** ρ. */
    private static final double LEAST_PEAK_DISTANCE_STOPS = 0.65;

    private VideoZones() {}

    /** The bins at which the zones start, and then the end of the last. */
    static int[] bounds(List<FrameLevels> shot) {
        long lowest = FrameLevels.BINS;
        long highest = 0;
        for (FrameLevels frame : shot) {
            var used = IntStream.range(0, FrameLevels.BINS)
                    .filter(bin -> frame.counts()[bin] > 0)
                    .summaryStatistics();
            lowest = Math.min(lowest, used.getMin());
            highest = Math.max(highest, used.getMax());
        }
        long usedBins = highest - lowest + 1;
        float[] segmentKeys = new float[FrameLevels.BINS];
        for (FrameLevels frame : shot) {
            int[] segments = segment(frame.counts(), usedBins);
            for (int i = 0; i + 1 < segments.length; i++) {
                FrameLevels.Keys keys = frame.keys(segments[i], segments[i + 1]);
                if (keys != null) {
                    segmentKeys[Math.min(FrameLevels.binOf(keys.scene()), FrameLevels.BINS - 1)]++;
                }
            }
        }
        return segment(segmentKeys, usedBins);
    }

    /** Cuts a histogram at the lowest place between each two peaks. Of peaks that are close, the taller stays. */
    private static int[] segment(float[] counts, long usedBins) {
        double least = PEAK_OVER_MEAN
                * IntStream.range(0, counts.length)
                        .mapToDouble(bin -> counts[bin])
                        .sum()
                / usedBins;
        int reach = (int) (LEAST_PEAK_DISTANCE_STOPS * FrameLevels.BINS_PER_STOP);
        int[] peaks = IntStream.range(0, counts.length)
                .filter(bin -> counts[bin] > least && isTallest(counts, bin, reach))
                .toArray();
        int[] bounds = new int[Math.max(peaks.length, 1) + 1];
        for (int i = 1; i < peaks.length; i++) {
            bounds[i] = valley(counts, peaks[i - 1], peaks[i]);
        }
        bounds[bounds.length - 1] = counts.length;
        return bounds;
    }

    private static boolean isTallest(float[] counts, int bin, int reach) {
        return IntStream.rangeClosed(Math.max(bin - reach, 0), Math.min(bin + reach, counts.length - 1))
                .allMatch(other -> other < bin ? counts[other] < counts[bin] : counts[other] <= counts[bin]);
    }

    /** Of equally low bins, the one nearest the middle. */
    private static int valley(float[] counts, int left, int right) {
        return IntStream.range(left + 1, right)
                .boxed()
                .min(Comparator.<Integer>comparingDouble(bin -> counts[bin])
                        .thenComparingInt(bin -> Math.abs(2 * bin - left - right)))
                .orElseThrow();
    }
}
