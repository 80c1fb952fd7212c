package org.duolux.decoder.internal.mp4;

import java.time.Duration;
import java.util.List;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/** One track of an MP4 file: its samples so far, its clock, and how far it has been read. */
final class Mp4Track {
    static final String VIDEO = "vide";
    static final String SOUND = "soun";

    /** Less than any access unit with a slice in it takes. */
    private static final int LEAST_PICTURE_BYTES = 6;

    final Box box;
    final Rational timeBase;
    final Edit edit;
    private final int id;
    private final SampleList list;
    private final Box movie;
    private final long fileBytes;

    /** The place in {@link #samples()} of the next one to read. */
    int next;

    Mp4Track(Box movie, Box box, long fileBytes) throws UnreadableMp4Exception {
        boolean video = kindOf(box).equals(VIDEO);
        int ticks = timeScale(box.get("mdia", "mdhd"));
        this.box = box;
        this.timeBase = new Rational(1, ticks);
        this.id = box.get("tkhd").full().skipTimes(2).signed();
        this.movie = movie;
        this.fileBytes = fileBytes;
        this.list = new SampleList(fileBytes, video ? LEAST_PICTURE_BYTES : 1);
        list.addTables(box.get("mdia", "minf", "stbl"));
        Edit stated = Edit.of(box.find("edts", "elst"), (double) ticks / timeScale(movie.get("mvhd")));
        if (movie.find("mvex") != null) {
            this.edit = new Edit(stated.delay(), stated.start(), Long.MAX_VALUE);
        } else {
            this.edit = video ? stated.snappedTo(list.samples()) : stated;
        }
    }

    /** The type of a track's handler, such as {@link #VIDEO}. */
    static String kindOf(Box track) throws UnreadableMp4Exception {
        return track.get("mdia", "hdlr").full().skip(Integer.BYTES).code();
    }

    /** The one description of a track's samples. */
    static Box entryOf(Box track) throws UnreadableMp4Exception {
        List<Box> entries = track.get("mdia", "minf", "stbl", "stsd")
                .full()
                .skip(Integer.BYTES)
                .children();
        if (entries.isEmpty()) {
            throw UnreadableMp4Exception.damaged();
        }
        if (entries.size() > 1) {
            throw new UnreadableMp4Exception("one of its tracks has several sample descriptions");
        }
        return entries.get(0);
    }

    List<Sample> samples() {
        return list.samples();
    }

    @Nullable
    Sample peek() {
        return next < samples().size() ? samples().get(next) : null;
    }

    /** A time of the track's own clock, on the clock that all tracks share. */
    Duration movieTime(long ticks) {
        return Ticks.toDuration(ticks + edit.shift(), timeBase);
    }

    boolean isCutShort() {
        return list.isCutShort();
    }

    /**
     * Adds the track's part of the {@code moof} box that starts at {@code start}. A part that does not say where its
     * data lies follows that of the part before (ISO/IEC 14496-12, 8.8.7), so the other tracks' are measured too.
     */
    void addFragment(Box fragment, long start) throws UnreadableMp4Exception {
        long follows = start;
        List<Box> parts = fragment.all("traf");
        for (int i = 0; i < parts.size(); i++) {
            int track = parts.get(i).get("tfhd").full().signed();
            if (track == id || (i + 1 < parts.size() && SampleList.followsOn(parts.get(i + 1)))) {
                follows = (track == id ? list : new SampleList(fileBytes, 1))
                        .addFragment(parts.get(i), start, follows, defaultsOf(movie, track));
            }
        }
    }

    /** Drops the samples that have been read, so that an endless stream takes no more memory as it goes. */
    void forgetRead() {
        samples().subList(0, next).clear();
        next = 0;
    }

    private static SampleList.Defaults defaultsOf(Box movie, int id) throws UnreadableMp4Exception {
        for (Box fragments : movie.all("mvex")) {
            for (Box track : fragments.all("trex")) {
                if (track.full().signed() == id) {
                    return new SampleList.Defaults(track.skip(Integer.BYTES).signed(), track.signed(), track.signed());
                }
            }
        }
        return new SampleList.Defaults(0, 0, 0);
    }

    static int timeScale(Box header) throws UnreadableMp4Exception {
        int scale = header.full().skipTimes(2).signed();
        if (scale <= 0) {
            throw UnreadableMp4Exception.damaged();
        }
        return scale;
    }
}
