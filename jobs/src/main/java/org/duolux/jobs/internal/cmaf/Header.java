package org.duolux.jobs.internal.cmaf;

import java.util.ArrayList;
import java.util.List;

/** The initialisation segment, which describes the tracks of the {@link Fragment}s after it. */
public final class Header {
    private static final int ONE = 1 << 16;
    private static final int FULL_VOLUME = 1 << 24;
    private static final int PERSPECTIVE_ONE = 1 << 30;

    private Header() {}

    static byte[] unitMatrix() {
        return Box.ints(ONE, 0, 0, 0, ONE, 0, 0, 0, PERSPECTIVE_ONE);
    }

    /**
     * The tracks are numbered from 1.
     *
     * @param mediaStart the time in the first track that is shown at zero. The others have no such offset.
     */
    public static byte[] of(List<TrackBoxes> tracks, int timescale, long mediaStart) {
        List<Box> movie = new ArrayList<>();
        movie.add(Box.of(
                "mvhd",
                Box.ints(0, 0, 0, timescale, 0, ONE, FULL_VOLUME, 0, 0),
                unitMatrix(),
                Box.ints(0, 0, 0, 0, 0, 0, tracks.size() + 1)));
        List<Box> defaults = new ArrayList<>();
        for (int id = 1; id <= tracks.size(); id++) {
            movie.add(tracks.get(id - 1).emptied(id, timescale, id == 1 ? mediaStart : 0));
            defaults.add(Box.of("trex", Box.ints(0, id, tracks.get(id - 1).entryNumber(), 0, 0, 0)));
        }
        movie.add(Box.holding("mvex", defaults));
        // CMAF's brand promises one track to a file.
        String brands = tracks.size() == 1 ? "iso6cmfc" : "iso6";
        return Box.joined(
                Box.of("ftyp", Box.ascii("iso6"), Box.ints(0), Box.ascii(brands))
                        .bytes(),
                Box.holding("moov", movie).bytes());
    }
}
