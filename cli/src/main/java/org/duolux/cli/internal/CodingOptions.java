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

    @Option(
            names = "--bitrate",
            paramLabel = "R",
            converter = Converters.BitRate.class,
            description = "An average rate for all layers, such as 800k or 5M, in place of "
                    + "--crf. It takes two passes or more.")
    private @Nullable Long bitrate;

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

    @Option(
            names = "--sdr-copy",
            paramLabel = "FILE",
            arity = "0..1",
            fallbackValue = "",
            description = "Keep an H.264 or HEVC grade, named here or by --sdr, bit for bit.")
    private @Nullable String copiedGrade;

    @Option(names = "--codec", paramLabel = "C", description = "h264 or hevc, for the base. Default: h264.")
    private EncoderSettings.@Nullable Codec codec;

    @Option(
            names = "--layers",
            paramLabel = "N",
            description = "2 plays anywhere as SDR; 1 is 12-bit Lu'v' in HEVC. Default: 2.")
    private int layers = 2;

    @Option(names = "--chroma", paramLabel = "420|444", description = "For one layer. Default: 420.")
    private int chroma = 420;

    @Option(
            names = "--curve",
            paramLabel = "C",
            converter = Converters.LumaCurveName.class,
            description = "For one layer: pu21, jnd, jnd-cie, pq, ptf4 or adaptive-log. Default: pu21.")
    private EncoderSettings.LumaCurve curve = EncoderSettings.LumaCurve.PU21;

    @Option(
            names = "--max-error",
            paramLabel = "N",
            description = "No luma sample is more than N codes from the master's. 0 is lossless in Lu'v'.")
    private @Nullable Integer maxError;

    @Option(
            names = "--mgq",
            paramLabel = "DELTA|inf|off",
            converter = Converters.Delta.class,
            description = "Motion-guided quantization. Default: off.")
    private double motionGuidance;

    @Option(
            names = "--noise-filter",
            paramLabel = "S",
            description = "The strength of the invisible-noise filter on the residual; 1 is as published. Default: 0.")
    private @Nullable Double noiseFilter;

    @Option(names = "--method", paramLabel = "M", description = "default, or published for the scheme of 2006.")
    private EncoderSettings.Method method = EncoderSettings.Method.DEFAULT;

    /** @throws IllegalArgumentException if a value is out of range, or two do not go together */
    EncoderSettings.Builder toBuilder() {
        if (crf != null && bitrate != null) {
            throw new IllegalArgumentException("give --crf or --bitrate, not both");
        }
        if (chroma != 420 && chroma != 444) {
            throw new IllegalArgumentException("--chroma must be 420 or 444, not " + chroma);
        }
        EncoderSettings.Builder settings = EncoderSettings.builder()
                .preset(preset)
                .tunePsnr(tuning != null)
                .layers(layers)
                .fullChroma(chroma == 444)
                .lumaCurve(curve)
                .motionGuidance(motionGuidance)
                .method(method);
        Optional.ofNullable(crf).ifPresent(settings::crf);
        Optional.ofNullable(bitrate).ifPresent(settings::bitrate);
        Optional.ofNullable(keyframeInterval).ifPresent(settings::keyframeInterval);
        Optional.ofNullable(codec).ifPresent(settings::codec);
        Optional.ofNullable(maxError).ifPresent(settings::maxError);
        Optional.ofNullable(noiseFilter).ifPresent(settings::noiseFilter);
        Optional.ofNullable(grade).ifPresent(settings::sdrGrade);
        if (copiedGrade != null) {
            if (copiedGrade.isEmpty() == (grade == null)) {
                throw new IllegalArgumentException("name the grade once: --sdr-copy FILE, or --sdr FILE --sdr-copy");
            }
            settings.sdrCopy(grade != null ? grade : Path.of(copiedGrade));
        }
        return settings;
    }
}
