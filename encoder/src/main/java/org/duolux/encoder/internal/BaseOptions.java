package org.duolux.encoder.internal;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.duolux.encoder.EncoderSettings;
import org.duolux.media.internal.ffmpeg.VideoEncoder;

/** What x264 or x265 is told for the base. */
final class BaseOptions {
    /** At 0, x264 turns lossless, which takes a profile that few players have. */
    private static final double LOWEST_CRF = 1;

    private BaseOptions() {}

    static VideoEncoder.Options of(EncoderSettings settings) {
        Map<String, String> parameters = new HashMap<>();
        parameters.put("crf", Double.toString(Math.max(settings.crf(), LOWEST_CRF)));
        parameters.put("keyint", Integer.toString(settings.keyframeInterval()));
        // The same parameter sets whatever the rate factor, so that files can be joined.
        parameters.put("stitchable", "1");
        if (settings.tunePsnr()) {
            // QP offsets need adaptive quantization on, if only at no strength.
            parameters.putAll(Map.of("aq-mode", "1", "aq-strength", "0"));
        }
        return new VideoEncoder.Options(
                settings.preset().name().toLowerCase(Locale.ROOT),
                settings.tunePsnr(),
                parameters,
                settings.threads(),
                false);
    }
}
