package org.duolux.encoder.internal.base;

import java.util.HashMap;
import java.util.Map;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.config.BaseFormat;
import org.duolux.encoder.internal.config.Tool;
import org.duolux.encoder.internal.rate.BufferPlan;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodecProfile;
import org.jspecify.annotations.Nullable;

/** What the video encoder is told for the base. */
public final class BaseOptions {
    private static final double HIGHEST_CRF = 51;

    private BaseOptions() {}

    public static VideoEncoder.Options of(
            EncoderSettings settings, Geometry pictures, Quality quality, @Nullable BufferPlan buffer) {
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
        if (settings.segment().isPresent()) {
            parameters.putAll(profile.gridParameters());
        }
        if (buffer != null) {
            parameters.putAll(profile.bufferParameters(buffer.base(), buffer.startFill()));
        }
        BaseFormat.level(settings)
                .ifPresent(level -> parameters.putAll(profile.levelParameters(level, pictures, effort)));
        return new VideoEncoder.Options(effort, settings.tunePsnr(), parameters, settings.threads(), false);
    }
}
