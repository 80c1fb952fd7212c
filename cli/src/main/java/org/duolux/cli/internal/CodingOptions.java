package org.duolux.cli.internal;

import java.nio.file.Path;
import java.util.Optional;
import org.duolux.encoder.EncoderSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that become {@link EncoderSettings}. */
final class CodingOptions {
    /** What {@code --tune} takes. */
    enum Tuning {
        PSNR
    }

    @Option(
            names = "--crf",
            paramLabel = "N",
            description = "Quality from 0 to 51, as in x264; lower is better. Default: 18.")
    private @Nullable Double crf;

    @Option(names = "--preset", paramLabel = "P", description = "fast, medium or slow. Default: medium.")
    private EncoderSettings.Preset preset = EncoderSettings.Preset.MEDIUM;

    @Option(names = "--tune", paramLabel = "psnr", description = "Turn the psychovisual choices off, for measuring.")
    private @Nullable Tuning tuning;

    @Option(
            names = "--keyint",
            paramLabel = "N",
            description = "The most frames from one keyframe to the next. Default: 250.")
    private @Nullable Integer keyframeInterval;

    @Option(
            names = "--sdr",
            paramLabel = "FILE",
            description = "Your own SDR grade, as the base in place of a tone mapping.")
    private @Nullable Path grade;

    /** @throws IllegalArgumentException if a value is out of range, or two do not go together */
    EncoderSettings.Builder toBuilder() {
        EncoderSettings.Builder settings =
                EncoderSettings.builder().preset(preset).tunePsnr(tuning != null);
        Optional.ofNullable(crf).ifPresent(settings::crf);
        Optional.ofNullable(keyframeInterval).ifPresent(settings::keyframeInterval);
        Optional.ofNullable(grade).ifPresent(settings::sdrGrade);
        return settings;
    }
}
