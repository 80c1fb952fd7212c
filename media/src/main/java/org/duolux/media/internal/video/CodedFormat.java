package org.duolux.media.internal.video;

import org.duolux.format.Rational;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.nal.VideoCodec;

/** A coded video track, apart from its timing. */
public record CodedFormat(
        VideoCodec codec, Geometry geometry, int bitDepth, ColourTags tags, Rational frameRate, Rational pixelAspect) {}
