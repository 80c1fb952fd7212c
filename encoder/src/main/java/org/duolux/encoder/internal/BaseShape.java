package org.duolux.encoder.internal;

import org.duolux.encoder.EncoderSettings;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.frame.ChromaLayout;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.media.internal.ffmpeg.VideoEncoder;

/** What the settings make of a master's size and light, for the pipeline and for whatever must measure as it does. */
public final class BaseShape {
    private BaseShape() {}

    public static JndLuma lumaFit(EncoderSettings settings) {
        return settings.method() == EncoderSettings.Method.PUBLISHED ? JndLuma.CIE : JndLuma.CSF;
    }

    /** A picture of this size, padded as its chroma and the codec need. */
    public static Geometry geometry(EncoderSettings settings, int width, int height, ChromaLayout chroma) {
        boolean x265 = settings.codec() == EncoderSettings.Codec.HEVC;
        int odd = chroma.shiftX();
        return new Geometry(
                Math.max((width + odd) & ~odd, x265 ? VideoEncoder.LEAST_HEVC_WIDTH : 1),
                Math.max((height + odd) & ~odd, x265 ? VideoEncoder.LEAST_HEVC_HEIGHT : 1),
                chroma);
    }
}
