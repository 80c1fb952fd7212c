package org.duolux.encoder.internal.config;

import java.util.Optional;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.media.internal.video.Level;

/** What the settings make of a master's size and light, for the encoder and for whatever must measure as it does. */
public final class BaseFormat {
    private BaseFormat() {}

    public static JndLuma lumaFit(EncoderSettings settings) {
        return Tool.CSF_LUMA.isIn(settings) ? JndLuma.CSF : JndLuma.CIE;
    }

    public static VideoCodec codec(EncoderSettings settings) {
        return VideoCodec.valueOf(settings.codec().name());
    }

    /** The level that the settings ask for, if any. */
    public static Optional<Level> level(EncoderSettings settings) {
        return settings.level().map(name -> Level.named(name, Level.of(codec(settings))));
    }

    /** A picture of this size, padded as its chroma and the codec need. */
    public static Geometry geometry(EncoderSettings settings, int width, int height, ChromaLayout chroma) {
        return CodecProfile.of(codec(settings)).padded(width, height, chroma);
    }

    /** A supplied grade keeps the way it is stored, so the master is turned to match. */
    public static CodedFormat of(EncoderSettings settings, Geometry geometry, Orientation orientation) {
        return new CodedFormat(
                codec(settings),
                geometry,
                settings.depth(),
                settings.layers() == 2 ? ColourTags.SDR : ColourTags.NO_PICTURE,
                settings.frameRate(),
                orientation.transpose() ? settings.pixelAspect().reciprocal() : settings.pixelAspect());
    }
}
