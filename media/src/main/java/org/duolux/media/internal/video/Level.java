package org.duolux.media.internal.video;

import java.util.List;
import java.util.stream.Collectors;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.media.Master;

/**
 * What one level of a codec allows.
 *
 * @param tenths its name, as 41 for 4.1
 * @param code the number by which a stream states it
 * @param pictureSamples the most luma samples in a picture
 * @param storedSamples the most in all the pictures that are kept for reference
 */
public record Level(
        VideoCodec codec,
        int tenths,
        int code,
        long pictureSamples,
        Master.Size sides,
        long samplesPerSecond,
        long storedSamples,
        LeakyBucket buffer) {
    /** The levels in which Duolux codes: H.264 High, and the Main tier of HEVC and AV1. */
    public static List<Level> of(VideoCodec codec) {
        return LevelTables.of(codec, codec == VideoCodec.H264 ? LevelTables.H264_HIGH : 0);
    }

    /** The levels for a stream whose configuration record has this byte for its profile and tier. */
    public static List<Level> of(VideoCodec codec, int profile) {
        return LevelTables.of(codec, profile);
    }

    /**
     * The level with a name such as 4, 4.1 or 41.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static Level named(String name, List<Level> levels) {
        String digits = name.matches("\\d") ? name + "0" : name.replaceFirst("^(\\d)\\.(?=\\d$)", "$1");
        return levels.stream()
                .filter(level -> Integer.toString(level.tenths).equals(digits))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        CodecProfile.of(levels.get(0).codec).title() + " has no level " + name + "; it has "
                                + levels.stream().map(Level::toString).collect(Collectors.joining(", "))));
    }

    /** Whether it allows pictures of this size at this rate. */
    public boolean allows(int width, int height, Rational frameRate) {
        return width <= sides.width()
                && height <= sides.height()
                && samples(width, height) <= pictureSamples
                && samples(width, height) * frameRate.numerator() <= samplesPerSecond * frameRate.denominator();
    }

    /** How many pictures of this size may be kept for reference. */
    int storedPictures(int width, int height) {
        return (int) Math.min(storedSamples / samples(width, height), Short.SIZE);
    }

    /** H.264 counts whole macroblocks, and HEVC its smallest coding blocks. */
    private long samples(int width, int height) {
        long block = codec == VideoCodec.H264 ? LevelTables.MACROBLOCK_SIDE : codec == VideoCodec.HEVC ? 8 : 1;
        return (width + block - 1) / block * block * ((height + block - 1) / block * block);
    }

    @Override
    public String toString() {
        return tenths / 10 + "." + tenths % 10;
    }
}
