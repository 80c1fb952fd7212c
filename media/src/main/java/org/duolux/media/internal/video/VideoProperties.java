package org.duolux.media.internal.video;

import java.util.OptionalLong;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Orientation;

/**
 * A video, as its container and its first picture describe it. Sizes and the pixel aspect are as stored.
 *
 * @param timescale ticks a second of a clock on which every frame's time is whole
 * @param frameCount where it can be told without decoding
 */
public record VideoProperties(
        String name,
        Geometry geometry,
        int bitDepth,
        ColourTags tags,
        Orientation orientation,
        Rational frameRate,
        int timescale,
        Rational pixelAspect,
        OptionalLong frameCount) {
    /** The track that holds this video's packets as they are. */
    public CodedFormat codedAs(VideoCodec codec) {
        return new CodedFormat(codec, geometry, bitDepth, tags, frameRate, pixelAspect);
    }

    /** The same video with pictures of another size. */
    public VideoProperties withGeometry(Geometry value) {
        return new VideoProperties(
                name, value, bitDepth, tags, orientation, frameRate, timescale, pixelAspect, frameCount);
    }

    /** The same video at another rate. */
    public VideoProperties withTiming(Rational rate, int ticksPerSecond, OptionalLong count) {
        return new VideoProperties(
                name, geometry, bitDepth, tags, orientation, rate, ticksPerSecond, pixelAspect, count);
    }

    public int shownWidth() {
        return orientation.width(geometry.width(), geometry.height());
    }

    public int shownHeight() {
        return orientation.height(geometry.width(), geometry.height());
    }
}
