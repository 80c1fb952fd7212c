package org.duolux.jobs.internal.site;

import java.util.List;

/**
 * The segments of one track, as they were written. Rates are in bits a second, and count whole files.
 *
 * @param name what the names of its files start with
 */
record Segments(String name, int timescale, List<Segment> list) {
    /** RFC 8216, 4.1: the peak is taken over runs of segments that last between these shares of the target. */
    private static final double SHORTEST_RUN = 0.5;

    private static final double LONGEST_RUN = 1.5;

    private static final double MICROS = 1e6;

    /** From {@code start} up to {@code end}, in ticks. */
    record Segment(long start, long end, long bytes) {}

    String headerFile() {
        return headerFile(name);
    }

    static String headerFile(String name) {
        return name + "-init.mp4";
    }

    /** @param number counted from 1, or a manifest's placeholder for that */
    static String segmentFile(String name, Object number) {
        return name + "-" + number + ".m4s";
    }

    String playlistFile() {
        return name + "-list.m3u8";
    }

    /** A playlist has no start times, so a track that starts late has a longer first segment there. */
    double seconds(int index) {
        return (micros(list.get(index).end) - (index == 0 ? 0 : micros(list.get(index - 1).end))) / MICROS;
    }

    /** A playlist states lengths in these. Rounding the ends, and not the lengths, keeps their sum from drifting. */
    private long micros(long ticks) {
        return Math.round(ticks * MICROS / timescale);
    }

    double totalSeconds() {
        return (double) list.get(list.size() - 1).end / timescale;
    }

    double longestSeconds() {
        double longest = 0;
        for (int i = 0; i < list.size(); i++) {
            longest = Math.max(longest, seconds(i));
        }
        return longest;
    }

    /** The target duration of RFC 8216, 4.3.3.1. */
    long targetSeconds() {
        return Math.max(Math.round(longestSeconds()), 1);
    }

    double averageRate() {
        return Byte.SIZE * (double) list.stream().mapToLong(Segment::bytes).sum() / totalSeconds();
    }

    /** The peak segment bit rate of RFC 8216. It is never less than the average, even where no run is long enough. */
    double peakRate() {
        double target = (double) targetSeconds();
        double peak = averageRate();
        for (int first = 0; first < list.size(); first++) {
            double bits = 0;
            double seconds = 0;
            for (int i = first; i < list.size() && seconds + seconds(i) <= LONGEST_RUN * target; i++) {
                bits += Byte.SIZE * list.get(i).bytes;
                seconds += seconds(i);
                peak = seconds < SHORTEST_RUN * target ? peak : Math.max(peak, bits / seconds);
            }
        }
        return peak;
    }

    /**
     * The bandwidth of ISO/IEC 23009-1, 5.3.5.2: the least rate at which play from any segment never waits, once so
     * many seconds' worth of bits have come. Each segment must be whole before it starts.
     */
    long steadyRate(double bufferSeconds) {
        long tooSlow = 0;
        long enough = (long) Math.ceil(averageRate() * totalSeconds() / bufferSeconds) + 1;
        while (enough - tooSlow > 1) {
            long rate = (tooSlow + enough) / 2;
            if (keepsUp(rate, bufferSeconds)) {
                enough = rate;
            } else {
                tooSlow = rate;
            }
        }
        return enough;
    }

    private boolean keepsUp(long rate, double bufferSeconds) {
        double owedBits = 0;
        for (int i = 0; i < list.size(); i++) {
            owedBits += Byte.SIZE * list.get(i).bytes;
            if (owedBits > rate * bufferSeconds) {
                return false;
            }
            owedBits = Math.max(owedBits - rate * seconds(i), 0);
        }
        return true;
    }
}
