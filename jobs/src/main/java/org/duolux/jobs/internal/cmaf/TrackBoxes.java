package org.duolux.jobs.internal.cmaf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What an MP4 file says of a track, apart from its samples: its codec, size, turn, pixel aspect and language. */
public final class TrackBoxes {
    /** The fields of a sample entry that come before its boxes. */
    private static final int VISUAL_FIELD_BYTES = 78;

    private static final int SOUND_FIELD_BYTES = 28;

    /** A track header ends with its layer, volume, matrix and size; a media header with its language. */
    private static final int TRACK_HEADER_TAIL_BYTES = 60;

    private static final int MEDIA_HEADER_TAIL_BYTES = 4;
    private static final int ENABLED_AND_IN_MOVIE = 3;
    private static final int VERSION_1 = 1 << 24;
    private static final int NORMAL_RATE = 1 << 16;

    private final Box track;
    private final Box entry;

    /** Sample entries that come before the track's own, and that no sample uses. */
    private final List<Box> unused;

    TrackBoxes(Box track) {
        this(
                track,
                track.find("mdia", "minf", "stbl", "stsd")
                        .children(2 * Integer.BYTES)
                        .get(0),
                List.of());
    }

    private TrackBoxes(Box track, Box entry, List<Box> unused) {
        this.unused = unused;
        this.track = track;
        this.entry = entry;
    }

    /** Those with this handler, such as {@code vide} or {@code soun}, in a file that has its index first. */
    public static List<TrackBoxes> in(Path file, String handler) throws IOException {
        return Box.movieIn(file)
                .all("trak")
                .filter(track -> handlerOf(track).equals(handler))
                .map(TrackBoxes::new)
                .toList();
    }

    private static String handlerOf(Box track) {
        return new String(
                track.find("mdia", "hdlr").body(), 2 * Integer.BYTES, Integer.BYTES, StandardCharsets.ISO_8859_1);
    }

    /** The same video track, named as one whose samples may hold parameter sets (ISO/IEC 14496-15). */
    public TrackBoxes withSetsInSamples() {
        return new TrackBoxes(track, new Box(entry.type().equals("avc1") ? "avc3" : "hev1", entry.body()), unused);
    }

    /**
     * The same track of metadata, with an unused sample entry first. FFmpeg reads only the samples of a track's first
     * entry. Its DASH reader would otherwise send these to the decoders of the video and the sound.
     */
    public TrackBoxes passedOverByFfmpeg() {
        return new TrackBoxes(track, entry, List.of(Box.of("mett", Box.ints(0, 1), Box.ascii("\0text/plain\0"))));
    }

    /** The number of the entry that the samples use, counted from 1. */
    int entryNumber() {
        return unused.size() + 1;
    }

    /** Its name in a manifest, by RFC 6381. */
    public String codec() {
        return CodecNames.of(entry.type(), Box.holding(entry.type(), entry.children(fieldBytes())));
    }

    private int fieldBytes() {
        return switch (handlerOf(track)) {
            case "vide" -> VISUAL_FIELD_BYTES;
            case "soun" -> SOUND_FIELD_BYTES;
            default -> entry.body().length;
        };
    }

    /** The track with no samples. Its time {@code mediaStart} is shown at zero. */
    Box emptied(int id, int timescale, long mediaStart) {
        List<Box> boxes = new ArrayList<>();
        boxes.add(Box.of(
                "tkhd",
                Box.ints(ENABLED_AND_IN_MOVIE, 0, 0, id, 0, 0),
                track.find("tkhd").lastBytes(TRACK_HEADER_TAIL_BYTES)));
        track.all("tref").forEach(boxes::add);
        if (mediaStart > 0) {
            // An edit of no length lasts as long as the fragments do.
            boxes.add(Box.holding(
                    "edts",
                    Box.of("elst", Box.ints(VERSION_1, 1), Box.wide(0), Box.wide(mediaStart), Box.ints(NORMAL_RATE))));
        }
        List<Box> information = new ArrayList<>(track.find("mdia", "minf").children(0));
        information.replaceAll(box -> box.type().equals("stbl") ? emptyTables() : box);
        boxes.add(Box.holding(
                "mdia",
                Box.of(
                        "mdhd",
                        Box.ints(0, 0, 0, timescale, 0),
                        track.find("mdia", "mdhd").lastBytes(MEDIA_HEADER_TAIL_BYTES)),
                track.find("mdia", "hdlr"),
                Box.holding("minf", information)));
        return Box.holding("trak", boxes);
    }

    /** The entry loses its bit rate, which was that of the file's own samples. */
    private Box emptyTables() {
        List<Box> kept = new ArrayList<>(entry.children(fieldBytes()));
        kept.removeIf(box -> box.type().equals("btrt"));
        Box description = Box.of(
                entry.type(),
                Arrays.copyOf(entry.body(), fieldBytes()),
                Box.holding(entry.type(), kept).body());
        return Box.holding(
                "stbl",
                Box.of(
                        "stsd",
                        Box.ints(0, entryNumber()),
                        Box.holding("stsd", unused).body(),
                        description.bytes()),
                Box.of("stts", Box.ints(0, 0)),
                Box.of("stsc", Box.ints(0, 0)),
                Box.of("stsz", Box.ints(0, 0, 0)),
                Box.of("stco", Box.ints(0, 0)));
    }
}
