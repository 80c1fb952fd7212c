package org.duolux.media.internal.video;

import java.util.HashMap;
import java.util.Map;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;

/** H.264 from x264. */
record H264Profile() implements CodecProfile {
    /** At 0, x264 turns lossless, which takes a profile that few players have. */
    private static final double LOWEST_CRF = 1;

    private static final int MAX_SYNC_LOOKAHEAD = 8;

    /** The reference pictures of the preset slower, and the fewest that x264 keeps for a pyramid of B pictures. */
    private static final int SLOW_REFERENCES = 8;

    private static final int PYRAMID_PICTURES = 4;

    @Override
    public String title() {
        return "H.264";
    }

    @Override
    public String library() {
        return "x264";
    }

    @Override
    public String sampleEntry() {
        return "avc1";
    }

    @Override
    public Geometry padded(int width, int height, ChromaLayout chroma) {
        return Geometry.padded(width, height, chroma);
    }

    @Override
    public String preset(Effort effort) {
        return switch (effort) {
            case FAST -> "veryfast";
            case MEDIUM -> "medium";
            case SLOW -> "slower";
        };
    }

    /** One more than x264's own rule, half as many again as processors: it shares them with our stages. */
    @Override
    public int threadCount(int processors) {
        return processors == 1 ? 1 : processors * 3 / 2 + 1;
    }

    @Override
    public Map<String, String> commonParameters(int processors) {
        // Without the first, the same pictures can give different streams. x264's own choice for the second is a whole
        // run of B pictures, each of which holds a master in memory.
        int ahead = Math.min(threadCount(processors), MAX_SYNC_LOOKAHEAD);
        return Map.of("cpu-independent", "1", "sync-lookahead", Integer.toString(ahead));
    }

    @Override
    public boolean isBanner(byte firstByte) {
        return VideoCodec.H264.isSei(firstByte);
    }

    @Override
    public boolean givesReconstruction() {
        return true;
    }

    @Override
    public Map<String, String> tuning(Effort effort) {
        Map<String, String> tuning = new HashMap<>(Map.of("bframes", "8", "chroma-qp-offset", "1", "qcomp", "0.55"));
        if (effort != Effort.FAST) {
            // A longer one wins nothing, and each picture in it holds a master in memory.
            tuning.put("rc-lookahead", "30");
        }
        if (effort == Effort.MEDIUM) {
            // A fifth less time for under 1 % more bytes.
            tuning.putAll(Map.of("ref", "2", "me", "dia"));
        }
        return tuning;
    }

    @Override
    public Map<String, String> baseParameters(double crf) {
        // Files can be joined only if their parameter sets are the same whatever the rate factor. JCodec decodes
        // temporal direct prediction wrongly, which the slower presets would use.
        return Map.of("crf", Double.toString(Math.max(crf, LOWEST_CRF)), "stitchable", "1", "direct", "spatial");
    }

    @Override
    public Map<String, String> levelParameters(Level level, Geometry pictures, Effort effort) {
        int stored = level.storedPictures(pictures.width(), pictures.height());
        Map<String, String> parameters = new HashMap<>(Map.of("level", Integer.toString(level.code())));
        if (effort == Effort.SLOW) {
            parameters.put("ref", Integer.toString(Math.min(stored, SLOW_REFERENCES)));
        }
        if (stored < PYRAMID_PICTURES) {
            parameters.put("b-pyramid", "none");
        }
        return parameters;
    }

    @Override
    public Map<String, String> baseTuning(boolean tunePsnr, int layers, boolean ownMapping) {
        // Our SDR picture has larger chroma than HDR10 has for the same colour, and luma helps to restore it, so it
        // can bear coarser steps.
        return ownMapping ? Map.of("chroma-qp-offset", "3") : Map.of();
    }
}
