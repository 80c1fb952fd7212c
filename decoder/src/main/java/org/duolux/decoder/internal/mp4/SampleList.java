package org.duolux.decoder.internal.mp4;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The samples of a track, from its tables and then its fragments. It holds only those that the file has room for. */
final class SampleList {
    /** Over a day at 60 frames a second. */
    private static final int MAX_SAMPLES = 6_000_000;

    private static final int BASE_OFFSET = 0x1;
    private static final int DESCRIPTION = 0x2;
    private static final int DEFAULT_DURATION = 0x8;
    private static final int DEFAULT_SIZE = 0x10;
    private static final int DEFAULT_FLAGS = 0x20;
    private static final int BASE_IS_START = 0x2_0000;

    private static final int DATA_OFFSET = 0x1;
    private static final int FIRST_FLAGS = 0x4;
    private static final int DURATIONS = 0x100;
    private static final int SIZES = 0x200;
    private static final int FLAGS = 0x400;
    private static final int SHOW_OFFSETS = 0x800;

    private static final int NOT_SYNC = 0x1_0000;

    private final List<Sample> samples = new ArrayList<>();
    private final long fileBytes;
    private final int leastBytes;
    private long totalBytes;
    private long time;
    private long position;
    private boolean cutShort;

    /** What a fragment's samples are unless they say otherwise. */
    record Defaults(int duration, int size, int flags) {}

    /** A table of counts and values, read one value at a time. */
    private static final class Runs {
        private final @Nullable Box table;
        private long left;
        private int value;

        Runs(@Nullable Box table) {
            this.table = table == null ? null : table.full().skip(Integer.BYTES);
        }

        int next() {
            while (table != null && left == 0) {
                left = table.unsigned();
                value = table.signed();
            }
            left--;
            return value;
        }
    }

    /** @param leastBytes the size below which a sample must be damage */
    SampleList(long fileBytes, int leastBytes) {
        this.leastBytes = leastBytes;
        this.fileBytes = fileBytes;
    }

    List<Sample> samples() {
        return samples;
    }

    /** Whether a sample lay past the end of the file. */
    boolean isCutShort() {
        return cutShort;
    }

    void addTables(Box tables) throws UnreadableMp4Exception {
        Box sizes = tables.get("stsz").full();
        int fixedSize = sizes.signed();
        long count = sizes.unsigned();
        var durations = new Runs(tables.get("stts"));
        var showOffsets = new Runs(tables.find("ctts"));
        Set<Long> keys = keysOf(tables.find("stss"));
        Box wideChunks = tables.find("co64");
        Box chunks =
                (wideChunks == null ? tables.get("stco") : wideChunks).full().skip(Integer.BYTES);
        Box layouts = tables.get("stsc").full();
        long layoutsLeft = layouts.unsigned();
        long nextLayoutAt = layoutsLeft-- > 0 ? layouts.unsigned() : 0;
        long perChunk = 0;
        for (long chunk = 1; samples.size() < count && !cutShort; chunk++) {
            if (chunk == nextLayoutAt) {
                perChunk = layouts.unsigned();
                layouts.skip(Integer.BYTES);
                nextLayoutAt = layoutsLeft-- > 0 ? layouts.unsigned() : 0;
            }
            position = wideChunks == null ? chunks.unsigned() : chunks.wide();
            for (long i = 0; i < perChunk && samples.size() < count && !cutShort; i++) {
                add(
                        fixedSize == 0 ? sizes.signed() : fixedSize,
                        durations.next(),
                        showOffsets.next(),
                        keys == null || keys.contains(samples.size() + 1L));
            }
        }
    }

    /** Whether a {@code traf} box leaves it unsaid where its data starts. */
    static boolean followsOn(Box fragment) throws UnreadableMp4Exception {
        return !fragment.get("tfhd").full().has(BASE_OFFSET | BASE_IS_START);
    }

    /**
     * Adds a {@code traf} box of the {@code moof} box that starts at {@code start}, and gives the end of its data.
     *
     * @param follows the end of the data of the box before, or {@code start} for the first
     */
    long addFragment(Box fragment, long start, long follows, Defaults inherited) throws UnreadableMp4Exception {
        Box header = fragment.get("tfhd").full().skip(Integer.BYTES);
        long base = header.has(BASE_OFFSET) ? header.wide() : header.has(BASE_IS_START) ? start : follows;
        header.skip(header.has(DESCRIPTION) ? Integer.BYTES : 0);
        var defaults = new Defaults(
                header.has(DEFAULT_DURATION) ? header.signed() : inherited.duration(),
                header.has(DEFAULT_SIZE) ? header.signed() : inherited.size(),
                header.has(DEFAULT_FLAGS) ? header.signed() : inherited.flags());
        Box clock = fragment.find("tfdt");
        time = clock == null ? time : clock.full().time();
        position = base;
        for (Box run : fragment.all("trun")) {
            addRun(run.full(), base, defaults);
        }
        return cutShort ? fileBytes : position;
    }

    private void addRun(Box run, long base, Defaults defaults) throws UnreadableMp4Exception {
        long count = run.unsigned();
        position = run.has(DATA_OFFSET) ? base + run.signed() : position;
        int firstFlags = run.has(FIRST_FLAGS) ? run.signed() : defaults.flags();
        for (long i = 0; i < count && !cutShort; i++) {
            int duration = run.has(DURATIONS) ? run.signed() : defaults.duration();
            int size = run.has(SIZES) ? run.signed() : defaults.size();
            int unstated = i == 0 ? firstFlags : defaults.flags();
            int flags = run.has(FLAGS) ? run.signed() : unstated;
            add(size, duration, run.has(SHOW_OFFSETS) ? run.signed() : 0, (flags & NOT_SYNC) == 0);
        }
    }

    private void add(int size, int duration, int showOffset, boolean key) throws UnreadableMp4Exception {
        cutShort |= position > fileBytes - size;
        if (cutShort) {
            return;
        }
        totalBytes += size;
        if (position < 0 || size < leastBytes || totalBytes > fileBytes || duration < 0) {
            throw UnreadableMp4Exception.damaged();
        }
        if (samples.size() == MAX_SAMPLES) {
            throw new UnreadableMp4Exception("it has over " + MAX_SAMPLES + " frames");
        }
        samples.add(new Sample(position, size, time, showOffset, duration, key));
        position += size;
        time += duration;
    }

    /** The numbers of the keyframes, from 1; null where every sample is one. */
    private static @Nullable Set<Long> keysOf(@Nullable Box table) {
        if (table == null) {
            return null;
        }
        Set<Long> keys = new HashSet<>();
        for (long left = table.full().unsigned(); left > 0; left--) {
            keys.add(table.unsigned());
        }
        return keys;
    }
}
