package org.duolux.encoder.internal;

import java.util.HashMap;
import java.util.Map;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.pipeline.Tool;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.media.internal.ffmpeg.VideoEncoder;

/** What x264 or x265 is told for the base. */
final class BaseOptions {
    /** At 0, x264 turns lossless, which takes a profile that few players have. */
    private static final double LOWEST_H264_CRF = 1;

    private static final double HIGHEST_CRF = 51;

    private BaseOptions() {}

    static VideoEncoder.Options of(Workspace workspace, Quality quality) {
        EncoderSettings settings = workspace.settings();
        boolean h264 = settings.codec() == EncoderSettings.Codec.H264;
        double crf = quality.crf()
                + Quality.qpOffsetFor(Math.pow(Quality.unitsPerCode(settings.layers()) / Quality.unitsPerCode(2), 2));
        Map<String, String> parameters = new HashMap<>();
        parameters.put("crf", Double.toString(Math.min(h264 ? Math.max(crf, LOWEST_H264_CRF) : crf, HIGHEST_CRF)));
        parameters.put("keyint", Integer.toString(settings.keyframeInterval()));
        parameters.put("open-gop", "0");
        if (h264) {
            // The same parameter sets whatever the rate factor, so that files can be joined.
            parameters.put("stitchable", "1");
            // JCodec decodes temporal direct prediction wrongly, which the slower presets would use.
            parameters.put("direct", "spatial");
        }
        if (settings.tunePsnr()) {
            // QP offsets need adaptive quantization on, if only at no strength.
            parameters.putAll(Map.of("aq-mode", "1", "aq-strength", "0"));
        }
        if (workspace.uses(Tool.CODEC_TUNING)) {
            parameters.putAll(tuning(settings));
        }
        String preset =
                switch (settings.preset()) {
                    case FAST -> "veryfast";
                    case MEDIUM -> "medium";
                    case SLOW -> h264 ? "slower" : "slow";
                };
        return new VideoEncoder.Options(preset, settings.tunePsnr(), parameters, settings.threads(), false);
    }

    /** The departures from the presets that won on real clips. */
    private static Map<String, String> tuning(EncoderSettings settings) {
        Map<String, String> parameters = new HashMap<>(Map.of("bframes", "8"));
        if (settings.codec() == EncoderSettings.Codec.HEVC && settings.preset() != EncoderSettings.Preset.FAST) {
            parameters.putAll(Map.of("rect", "1", "limit-modes", "1", "rdoq-level", "2"));
        }
        if (settings.codec() == EncoderSettings.Codec.HEVC && settings.tunePsnr()) {
            // With no adaptive quantization only the slope offsets vary, and those slowly.
            parameters.put("qg-size", "64");
        }
        if (settings.codec() == EncoderSettings.Codec.H264) {
            parameters.putAll(Map.of("chroma-qp-offset", "1", "qcomp", "0.55"));
        }
        if (settings.preset() != EncoderSettings.Preset.FAST && settings.codec() == EncoderSettings.Codec.H264) {
            // A longer one wins nothing, and each picture in it holds a master in memory.
            parameters.put("rc-lookahead", "30");
        }
        if (settings.preset() == EncoderSettings.Preset.MEDIUM && settings.codec() == EncoderSettings.Codec.H264) {
            // A fifth less time for under 1 % more bytes.
            parameters.putAll(Map.of("ref", "2", "me", "dia"));
        }
        if (settings.layers() == 1) {
            parameters.putAll(Map.of("cbqpoffs", "-1", "crqpoffs", "-1"));
        }
        return parameters;
    }
}
