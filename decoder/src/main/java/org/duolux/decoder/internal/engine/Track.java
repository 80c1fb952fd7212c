package org.duolux.decoder.internal.engine;

import java.util.OptionalLong;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;

/**
 * A video track, as its container describes it.
 *
 * @param timeBase the seconds in one tick of its packets' times
 * @param frameCount how many frames are shown, where the container says
 * @param tags the container's, for which the bitstream may have better
 */
public record Track(
        VideoCodec codec,
        byte[] configuration,
        Rational timeBase,
        Rational frameRate,
        Rational pixelAspect,
        OptionalLong frameCount,
        ColourTags tags,
        StatedLight light) {
    public Framing framing() {
        return Framing.of(codec, configuration);
    }
}
