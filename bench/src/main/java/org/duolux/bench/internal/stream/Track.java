package org.duolux.bench.internal.stream;

import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.jspecify.annotations.Nullable;

/**
 * The form of one of a rival's video streams, whose samples have the full range.
 *
 * @param matrix takes R'G'B' codes to Y'CbCr and back; null where the planes are coded as they come
 * @param lumaScale the samples in one code of the first plane, for a scheme of another depth than the stream's
 * @param chromaScale the same for the other planes
 */
public record Track(
        int bits,
        int channels,
        ChromaLayout chroma,
        @Nullable YCbCrMatrix matrix,
        float lumaScale,
        float chromaScale) {
    /** The highest 8-bit code. */
    public static final float WHITE = 255;

    /** 8-bit 4:2:0 with no colour. */
    public static final Track GREY = new Track(Byte.SIZE, 1, ChromaLayout.CENTRE, null, 1, 1);

    public static Track ofRgb(int bits, ChromaLayout chroma, YCbCrMatrix matrix) {
        return new Track(bits, Picture.CHANNELS, chroma, matrix, 1, 1);
    }

    public int maxSample() {
        return (1 << bits) - 1;
    }

    int neutralSample() {
        return 1 << (bits - 1);
    }

    float scale(int plane) {
        return plane == 0 ? lumaScale : chromaScale;
    }
}
