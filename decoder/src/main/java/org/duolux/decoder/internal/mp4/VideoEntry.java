package org.duolux.decoder.internal.mp4;

import java.util.OptionalLong;
import org.duolux.decoder.internal.engine.StatedLight;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;

/** Reads what an MP4 file says of its H.264 track. */
final class VideoEntry {
    /** The fields of a visual sample entry, before its boxes. */
    private static final int FIELD_BYTES = 78;

    private static final int FULL_RANGE = 0x80;
    private static final Rational UNKNOWN_RATE = new Rational(25, 1);

    private VideoEntry() {}

    static Track describe(Mp4Track video) throws UnreadableMp4Exception {
        Box entry = Mp4Track.entryOf(video.box);
        if (!entry.type().startsWith("avc")) {
            throw new UnreadableMp4Exception("its video is not H.264");
        }
        Box spacing = entry.skip(FIELD_BYTES).find("pasp");
        int across = spacing == null ? 1 : spacing.signed();
        int down = spacing == null ? 1 : spacing.signed();
        int[] durations = video.samples().stream()
                .mapToInt(Sample::duration)
                .filter(each -> each > 0)
                .sorted()
                .toArray();
        return new Track(
                VideoCodec.H264,
                entry.get("avcC").rest(),
                video.timeBase,
                durations.length == 0
                        ? UNKNOWN_RATE
                        : new Rational(video.timeBase.denominator(), durations[durations.length / 2]),
                across > 0 && down > 0 ? new Rational(across, down) : Rational.ONE,
                OptionalLong.of(video.samples().stream()
                        .filter(sample -> !video.edit.hides(sample))
                        .count()),
                tagsOf(entry),
                StatedLight.parse(entry.bytesOf("mdcv"), entry.bytesOf("clli")));
    }

    /** QuickTime's {@code nclc} is {@code nclx} without the range. Other kinds hold an ICC profile. */
    private static ColourTags tagsOf(Box entry) throws UnreadableMp4Exception {
        for (Box colour : entry.all("colr")) {
            String kind = colour.code();
            if (kind.equals("nclx") || kind.equals("nclc")) {
                return new ColourTags(
                        colour.unsignedShort(),
                        colour.unsignedShort(),
                        colour.unsignedShort(),
                        kind.equals("nclx") && (colour.unsignedByte() & FULL_RANGE) != 0);
            }
        }
        return ColourTags.NONE;
    }
}
