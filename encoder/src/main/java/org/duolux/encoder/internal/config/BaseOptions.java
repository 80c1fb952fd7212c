package org.duolux.encoder.internal.config;

import java.util.HashMap;
import java.util.Map;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodecProfile;

/** What the video encoder is told for the base. */
public final class BaseOptions {
    private static final double HIGHEST_CRF = 51;

    private BaseOptions() {}

    public static VideoEncoder.Options of(EncoderSettings settings, Quality quality) {
        CodecProfile profile = CodecProfile.of(BaseFormat.codec(settings));
        var effort = CodecProfile.Effort.valueOf(settings.preset().name());
        double crf = quality.crf()
                + Quality.qpOffsetFor(Math.pow(Quality.unitsPerCode(settings.layers()) / Quality.unitsPerCode(2), 2));
        Map<String, String> parameters = new HashMap<>(profile.baseParameters(Math.min(crf, HIGHEST_CRF)));
        parameters.putAll(profile.streamParameters(settings.keyframeInterval(), settings.tunePsnr()));
        if (Tool.CODEC_TUNING.isIn(settings)) {
            parameters.putAll(profile.tuning(effort));
            boolean ownMapping =
                    settings.sdrGrade().isEmpty() && settings.toneOperator().isEmpty();
            parameters.putAll(profile.baseTuning(settings.tunePsnr(), settings.layers(), ownMapping));
        }
        return new VideoEncoder.Options(effort, settings.tunePsnr(), parameters, settings.threads(), false);
    }
}
