package org.duolux.media.internal.video;

import java.util.HashMap;
import java.util.Map;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;

/** HEVC from x265. */
record HevcProfile() implements CodecProfile {
    /** x265 refuses a lower picture, and writes past its own buffers on a narrower one. */
    private static final int LEAST_WIDTH = 64;

    private static final int LEAST_HEIGHT = 16;

    /** A wider picture may need level 5, which needs coding tree blocks of 32 rows. */
    private static final int WIDEST_LOW = 4096;

    @Override
    public String title() {
        return "HEVC";
    }

    @Override
    public String library() {
        return "x265";
    }

    @Override
    public String sampleEntry() {
        return "hvc1";
    }

    @Override
    public Geometry padded(int width, int height, ChromaLayout chroma) {
        return Geometry.padded(
                Math.max(width, LEAST_WIDTH),
                Math.max(height, width > WIDEST_LOW ? 2 * LEAST_HEIGHT : LEAST_HEIGHT),
                chroma);
    }

    @Override
    public String preset(Effort effort) {
        return switch (effort) {
            case FAST -> "veryfast";
            case MEDIUM -> "medium";
            case SLOW -> "slow";
        };
    }

    /** x265 has its own pool, and chooses how many pictures to code at once. */
    @Override
    public int threadCount(int processors) {
        return 0;
    }

    @Override
    public Map<String, String> commonParameters(int processors) {
        return Map.of("log-level", "none", "info", "0", "pools", Integer.toString(processors));
    }

    /** x265 is told not to write one, so any SEI of its own was asked for. */
    @Override
    public boolean isBanner(byte firstByte) {
        return false;
    }

    @Override
    public Map<String, String> tuning(Effort effort) {
        return effort == Effort.FAST
                ? Map.of("bframes", "8")
                : Map.of("bframes", "8", "rect", "1", "limit-modes", "1", "rdoq-level", "2");
    }

    @Override
    public Map<String, String> baseParameters(double crf) {
        return Map.of("crf", Double.toString(crf));
    }

    /** At an interval of 1, x265 would mark the stream as Main Intra, which few players take. */
    @Override
    public Map<String, String> streamParameters(int keyframeInterval, boolean tunePsnr) {
        return CodecProfile.super.streamParameters(Math.max(keyframeInterval, 2), tunePsnr);
    }

    @Override
    public Map<String, String> levelParameters(Level level, Geometry pictures, Effort effort) {
        return Map.of("level-idc", Integer.toString(level.tenths()), "high-tier", "0");
    }

    @Override
    public Map<String, String> baseTuning(boolean tunePsnr, int layers, boolean ownMapping) {
        Map<String, String> tuning = new HashMap<>();
        if (tunePsnr) {
            // With no adaptive quantization only the slope offsets vary, and those slowly.
            tuning.put("qg-size", "64");
        }
        if (layers == 1) {
            tuning.putAll(Map.of("cbqpoffs", "-1", "crqpoffs", "-1"));
        } else if (ownMapping) {
            tuning.putAll(Map.of("cbqpoffs", "1", "crqpoffs", "1"));
        }
        return tuning;
    }
}
