package org.duolux.jobs.internal.site;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.Rational;
import org.duolux.jobs.internal.cmaf.Fragment;
import org.duolux.jobs.internal.cmaf.Header;
import org.duolux.jobs.internal.cmaf.TrackBoxes;
import org.duolux.media.internal.ffmpeg.SideTracks;
import org.jspecify.annotations.Nullable;

/** Copies a sound track into segments, each of which starts at the packet nearest to the start of one of video. */
final class SoundSegmenter {
    /** A browser waits for sound that is missing, so a longer gap at either end is filled with silence. */
    private static final Duration LONGEST_GAP = Duration.ofMillis(250);

    private final String name;
    private final SiteFolder folder;
    private final Rational tick;
    private final Optional<SideTracks.Sample> silence;
    private final Consumer<String> notices;
    private final NavigableSet<Long> starts = new TreeSet<>();
    private final List<Segments.Segment> segments = new ArrayList<>();
    private final List<Fragment.Sample> samples = new ArrayList<>();
    private final ByteArrayOutputStream data = new ByteArrayOutputStream();

    /** A packet lasts until the next, so each is held until that has come. */
    private SideTracks.@Nullable Sample held;

    /** The ticks of sound before time zero, which the decoder needs and the edit list hides. */
    private long lead;

    private long segmentStart;
    private long time;

    /** @param cuts where the segments of video start, after the first */
    SoundSegmenter(
            String name,
            SiteFolder folder,
            int rate,
            List<Duration> cuts,
            Optional<SideTracks.Sample> silence,
            Consumer<String> notices) {
        this.name = name;
        this.folder = folder;
        this.tick = new Rational(1, rate);
        this.silence = silence;
        this.notices = notices;
        cuts.forEach(cut -> starts.add(ticks(cut)));
    }

    private long ticks(Duration length) {
        return Ticks.of(length, tick);
    }

    void accept(SideTracks.Sample next) throws IOException {
        if (held == null) {
            begin(ticks(next.time()));
        } else {
            add(held.data(), Math.max(ticks(next.time()) - time, 1));
        }
        held = next;
    }

    private void begin(long first) throws IOException {
        boolean late = first > ticks(LONGEST_GAP);
        long step = silence.map(packet -> ticks(packet.length())).orElse(0L);
        time = late && step > 0 ? -Math.floorMod(-first, step) : first;
        segmentStart = time;
        lead = Math.max(-time, 0);
        if (late) {
            fillUntil(first, "starts after the pictures");
        }
    }

    private void fillUntil(long end, String fault) throws IOException {
        if (silence.isEmpty()) {
            notices.accept(fault + ", where some players will wait for it; only AAC-LC can be filled with silence");
            return;
        }
        notices.accept(fault + ", so it is filled out with silence");
        while (time < end) {
            add(silence.get().data(), Math.min(ticks(silence.get().length()), end - time));
        }
    }

    private void add(byte[] packet, long length) throws IOException {
        NavigableSet<Long> passed = starts.headSet(time + length / 2, true);
        if (!passed.isEmpty() && !samples.isEmpty() && time > 0) {
            writeSegment();
        }
        passed.clear();
        samples.add(new Fragment.Sample(packet.length, length, 0, true));
        data.writeBytes(packet);
        time += length;
    }

    private void writeSegment() throws IOException {
        int number = segments.size() + 1;
        byte[] head = Fragment.head(number, List.of(new Fragment.Run(1, segmentStart + lead, samples)));
        try (OutputStream out = folder.open(Segments.segmentFile(name, number))) {
            out.write(head);
            data.writeTo(out);
        }
        segments.add(new Segments.Segment(Math.max(segmentStart, 0), Math.max(time, 1), head.length + data.size()));
        segmentStart = time;
        samples.clear();
        data.reset();
    }

    /** Empty if the track had no packets. */
    Optional<Segments> finish(TrackBoxes boxes, Duration picturesEnd) throws IOException {
        SideTracks.Sample last = held;
        if (last == null) {
            return Optional.empty();
        }
        boolean early = last.time().plus(last.length()).plus(LONGEST_GAP).compareTo(picturesEnd) < 0;
        // A last packet that is cut short would leave the silence after it out of step.
        add(last.data(), Math.max(ticks((early ? silence.orElse(last) : last).length()), 1));
        if (early) {
            fillUntil(ticks(picturesEnd), "ends before the pictures");
        }
        writeSegment();
        folder.write(Segments.headerFile(name), Header.of(List.of(boxes), tick.denominator(), lead));
        return Optional.of(new Segments(name, tick.denominator(), segments));
    }
}
