package org.duolux.media.internal.video;

import java.util.HashMap;
import java.util.Map;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;

/** All that differs between the codecs that we write: the encoder library, its limits and its parameters. */
public interface CodecProfile {
    /** How much time to spend on making a stream small. */
    enum Effort {
        FAST,
        MEDIUM,
        SLOW
    }

    static CodecProfile of(VideoCodec codec) {
        return switch (codec) {
            case H264 -> new H264Profile();
            case HEVC -> new HevcProfile();
            case AV1 -> new Av1Profile();
        };
    }

    /** The codec's name for people. */
    String title();

    /** The encoder library. FFmpeg calls it by this name after "lib", and takes its parameters before "-params". */
    String library();

    /** The type of the sample entry in an MP4 file. */
    String sampleEntry();

    /** The least size that the library codes safely, of at least this one and with whole chroma samples. */
    Geometry padded(int width, int height, ChromaLayout chroma);

    /** The library's name for its preset. */
    String preset(Effort effort);

    /** FFmpeg's thread count, for so many processors. */
    int threadCount(int processors);

    /** The parameters that every stream gets. */
    Map<String, String> commonParameters(int processors);

    /** Whether a unit that starts with this byte is the library's banner. */
    boolean isBanner(byte firstByte);

    /** The departures from the preset that won on real clips. They suit any video, so an anchor gets them too. */
    Map<String, String> tuning(Effort effort);

    /** The parameters that a Duolux base needs, at a rate factor on x264's scale that may have to be held in limits. */
    Map<String, String> baseParameters(double crf);

    /** The parameters for closed groups of at most so many pictures, and for the tuning. */
    default Map<String, String> streamParameters(int keyframeInterval, boolean tunePsnr) {
        Map<String, String> parameters =
                new HashMap<>(Map.of("keyint", Integer.toString(keyframeInterval), "open-gop", "0"));
        if (tunePsnr) {
            // QP offsets need adaptive quantization on, if only at no strength.
            parameters.putAll(Map.of("aq-mode", "1", "aq-strength", "0"));
        }
        return parameters;
    }

    /** The parameters that leave it to the caller where keyframes go, up to the interval. */
    default Map<String, String> gridParameters() {
        return Map.of("scenecut", "0");
    }

    /** The parameters that keep the stream within a buffer, of which this share is full at the start. */
    default Map<String, String> bufferParameters(LeakyBucket buffer, double startFill) {
        return Map.of(
                "vbv-maxrate", Long.toString(Math.max(buffer.bitsPerSecond() / 1000, 1)),
                "vbv-bufsize", Long.toString(Math.max(buffer.bits() / 1000, 1)),
                "vbv-init", Double.toString(Math.min(Math.max(startFill, 0.01), 1)));
    }

    /** The parameters that state a level, and keep within it for pictures that it allows. */
    Map<String, String> levelParameters(Level level, Geometry pictures, Effort effort);

    /** Whether the library takes a QP offset for each block, by which alone a running encode can be steered. */
    default boolean takesQpOffsets() {
        return true;
    }

    /** Whether FFmpeg passes on the library's own decoded pictures. */
    default boolean givesReconstruction() {
        return false;
    }

    /** By how many places a picture's showing can come before its decoding: what a pyramid of B pictures needs. */
    default int reorderDelay() {
        return 2;
    }

    /** The departures that suit only a Duolux base. */
    Map<String, String> baseTuning(boolean tunePsnr, int layers, boolean ownMapping);
}
