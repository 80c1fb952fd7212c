package org.duolux.media.internal.video;

import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.Geometry;

/** A coded video track, apart from its timing. */
public record CodedFormat(
        VideoCodec codec, Geometry geometry, int bitDepth, ColourTags tags, Rational frameRate, Rational pixelAspect) {
    public CodecProfile profile() {
        return CodecProfile.of(codec);
    }

    public CodedFormat withFrameRate(Rational rate) {
        return new CodedFormat(codec, geometry, bitDepth, tags, rate, pixelAspect);
    }
}
