package org.duolux.jobs.internal.cmaf;

import java.nio.charset.StandardCharsets;

/** WebVTT as a track of MP4, by ISO/IEC 14496-30. */
public final class WebVttBoxes {
    public static final String CODEC = "wvtt";

    /** The letters "und" in five bits each, and two empty bytes. */
    private static final int NO_LANGUAGE = 0x55C4_0000;

    private WebVttBoxes() {}

    public static TrackBoxes track() {
        Box entry = Box.of(
                CODEC, Box.ints(0, 1), Box.of("vttC", Box.ascii("WEBVTT")).bytes());
        Box inThisFile =
                Box.of("dref", Box.ints(0, 1), Box.of("url ", Box.ints(1)).bytes());
        return new TrackBoxes(Box.holding(
                "trak",
                Box.of("tkhd", Box.ints(0, 0, 0, 0), Header.unitMatrix(), Box.ints(0, 0)),
                Box.holding(
                        "mdia",
                        Box.of("mdhd", Box.ints(NO_LANGUAGE)),
                        Box.of("hdlr", Box.ints(0, 0), Box.ascii("text"), Box.ints(0, 0, 0), Box.ascii("Subtitles\0")),
                        Box.holding(
                                "minf",
                                Box.of("nmhd", Box.ints(0)),
                                Box.holding("dinf", inThisFile),
                                Box.holding("stbl", Box.of("stsd", Box.ints(0, 1), entry.bytes()))))));
    }

    /** @param text what is on show, which may be nothing */
    public static byte[] sample(String text) {
        return text.isEmpty()
                ? Box.of("vtte").bytes()
                : Box.holding("vttc", Box.of("payl", text.getBytes(StandardCharsets.UTF_8)))
                        .bytes();
    }
}
