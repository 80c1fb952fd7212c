package org.duolux.jobs.internal.cmaf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The boxes that come before the samples of a media segment. */
public final class Fragment {
    /** A run states where its data is in 31 bits, and players hold a whole segment in memory. */
    public static final long MOST_BYTES = 1 << 30;

    /** Flags of ISO/IEC 14496-12, 8.8. */
    private static final int BASE_IS_MOOF = 0x20000;

    private static final int DEFAULT_FLAGS = 0x20;
    private static final int OFFSET_DURATION_AND_SIZE = 0x301;
    private static final int FLAGS_AND_COMPOSITION = 0xC00;
    private static final int INDEPENDENT = 0x2000000;
    private static final int DEPENDENT = 0x1010000;
    private static final int VERSION_1 = 1 << 24;

    /**
     * One sample, with times in its track's ticks.
     *
     * @param duration until the next is decoded
     * @param delay from when it is decoded until it is shown
     */
    public record Sample(int bytes, long duration, long delay, boolean key) {}

    /** The samples of one track, of which the first is decoded at {@code decodeTime}. */
    public record Run(int trackId, long decodeTime, List<Sample> samples) {
        public long bytes() {
            return samples.stream().mapToLong(Sample::bytes).sum();
        }
    }

    private Fragment() {}

    /**
     * The samples' own bytes must follow, run after run.
     *
     * @param number counted from 1
     */
    public static byte[] head(int number, List<Run> runs) {
        int dataStart = index(number, runs, 0).length + Box.HEADER_BYTES;
        long dataBytes = runs.stream().mapToLong(Run::bytes).sum();
        return Box.joined(
                index(number, runs, dataStart),
                Box.ints(Math.toIntExact(Box.HEADER_BYTES + dataBytes)),
                Box.ascii("mdat"));
    }

    private static byte[] index(int number, List<Run> runs, int dataStart) {
        List<Box> boxes = new ArrayList<>(List.of(Box.of("mfhd", Box.ints(0, number))));
        long at = dataStart;
        for (Run run : runs) {
            boxes.add(Box.holding(
                    "traf",
                    Box.of("tfhd", Box.ints(BASE_IS_MOOF | DEFAULT_FLAGS, run.trackId, INDEPENDENT)),
                    Box.of("tfdt", Box.ints(VERSION_1), Box.wide(run.decodeTime)),
                    table(run.samples, Math.toIntExact(at))));
            at += run.bytes();
        }
        return Box.holding("moof", boxes).bytes();
    }

    private static Box table(List<Sample> samples, int dataStart) {
        boolean predicted = samples.stream().anyMatch(sample -> !sample.key || sample.delay != 0);
        ByteBuffer rows = ByteBuffer.allocate(samples.size() * Integer.BYTES * (predicted ? 4 : 2));
        for (Sample sample : samples) {
            rows.putInt(Math.toIntExact(sample.duration)).putInt(sample.bytes);
            if (predicted) {
                rows.putInt(sample.key ? INDEPENDENT : DEPENDENT).putInt(Math.toIntExact(sample.delay));
            }
        }
        int flags = OFFSET_DURATION_AND_SIZE | (predicted ? FLAGS_AND_COMPOSITION : 0);
        return Box.of("trun", Box.ints(flags, samples.size(), dataStart), rows.array());
    }
}
