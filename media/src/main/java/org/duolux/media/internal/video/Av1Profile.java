package org.duolux.media.internal.video;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;

/** AV1 from SVT-AV1. */
record Av1Profile() implements CodecProfile {
    /** One superblock. */
    private static final int LEAST_SIDE = 64;

    private static final int HIGHEST_CRF = 63;
    private static final int TEMPORAL_LAYERS = 6;

    private static final int MOST_PARALLELISM = 6;
    private static final long HIGHEST_CAP_KBIT = 100_000;

    @Override
    public String title() {
        return "AV1";
    }

    @Override
    public String library() {
        return "svtav1";
    }

    @Override
    public String sampleEntry() {
        return "av01";
    }

    @Override
    public Geometry padded(int width, int height, ChromaLayout chroma) {
        return Geometry.padded(Math.max(width, LEAST_SIDE), Math.max(height, LEAST_SIDE), chroma);
    }

    @Override
    public String preset(Effort effort) {
        return switch (effort) {
            case FAST -> "9";
            case MEDIUM -> "6";
            case SLOW -> "4";
        };
    }

    /** SVT-AV1 has its own threads. */
    @Override
    public int threadCount(int processors) {
        return 0;
    }

    /** Each level of parallelism suits about twice the processors of the one before. */
    @Override
    public Map<String, String> commonParameters(int processors) {
        int level = Integer.SIZE - Integer.numberOfLeadingZeros(processors);
        return Map.of("lp", Integer.toString(Math.min(level, MOST_PARALLELISM)));
    }

    @Override
    public boolean isBanner(byte firstByte) {
        return false;
    }

    @Override
    public Map<String, String> tuning(Effort effort) {
        return Map.of();
    }

    /**
     * Two of its steps are about one of x264's. It takes only whole ones, which are too far apart to meet a bit rate,
     * so half a step is made by raising the quantizer's index by one.
     */
    @Override
    public Map<String, String> baseParameters(double crf) {
        long halves = Math.round(2 * Math.min(Math.max(2 * crf - 10, 1), HIGHEST_CRF));
        Map<String, String> parameters = new HashMap<>(Map.of("crf", Long.toString(halves / 2)));
        if (halves % 2 == 1) {
            parameters.put("use-fixed-qindex-offsets", "2");
            parameters.put("key-frame-qindex-offset", "1");
            parameters.put("qindex-offsets", "[" + String.join(",", Collections.nCopies(TEMPORAL_LAYERS, "1")) + "]");
        }
        return parameters;
    }

    @Override
    public Map<String, String> streamParameters(int keyframeInterval, boolean tunePsnr) {
        return Map.of("keyint", Integer.toString(keyframeInterval), "irefresh-type", "2", "tune", tunePsnr ? "1" : "0");
    }

    /** It finds no cuts unless it is asked to. */
    @Override
    public Map<String, String> gridParameters() {
        return Map.of();
    }

    /** It has no model of a buffer, only a cap on the rate over a second or so. */
    @Override
    public Map<String, String> bufferParameters(LeakyBucket buffer, double startFill) {
        long kilobits = Math.min(Math.max(buffer.bitsPerSecond() / 1000, 1), HIGHEST_CAP_KBIT);
        return Map.of("mbr", Long.toString(kilobits), "mbr-overshoot-pct", "0");
    }

    @Override
    public Map<String, String> levelParameters(Level level, Geometry pictures, Effort effort) {
        return Map.of("level", Integer.toString(level.tenths()));
    }

    /** FFmpeg passes it no regions. */
    @Override
    public boolean takesQpOffsets() {
        return false;
    }

    /** A temporal unit carries any hidden pictures along with the one that it shows. */
    @Override
    public int reorderDelay() {
        return 0;
    }

    @Override
    public Map<String, String> baseTuning(boolean tunePsnr, int layers, boolean ownMapping) {
        return Map.of();
    }
}
