package org.duolux.cli.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.Restoration;
import org.duolux.media.internal.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that become {@link EncoderSettings}. */
final class CodingOptions {
    static final String MAX_RATE = "The peak rate at which a player's buffer fills, with the HDR data counted.";
    static final String BUFFER_SIZE = "The size of that buffer in bits, such as 6M. Default: a second at --maxrate.";

    /** What {@code --tune} takes. */
    enum Tuning {
        PSNR
    }

    private final OptionTable<EncoderSettings.Builder> table = new OptionTable<EncoderSettings.Builder>()
            .add(
                    "--crf",
                    "N",
                    Double.class,
                    EncoderSettings.Builder::crf,
                    "Quality from 0 to 51, as in x264; lower is better. Default: 18.")
            .add(
                    "--bitrate",
                    "R",
                    Long.class,
                    EncoderSettings.Builder::bitrate,
                    "An average rate for all layers, such as 800k or 5M, in place of --crf. It takes several passes.",
                    new Converters.BitRate())
            .add("--maxrate", "R", Long.class, EncoderSettings.Builder::maxRate, MAX_RATE, new Converters.BitRate())
            .add(
                    "--bufsize",
                    "B",
                    Long.class,
                    EncoderSettings.Builder::bufferSize,
                    BUFFER_SIZE,
                    new Converters.BitRate())
            .add(
                    "--level",
                    "L",
                    String.class,
                    EncoderSettings.Builder::level,
                    "The level of the codec to state and keep to, such as 4.1. Default: the lowest that fits.")
            .add(
                    "--segment",
                    "SECONDS",
                    Duration.class,
                    EncoderSettings.Builder::segment,
                    "A keyframe at each multiple of this time, and none at cuts.",
                    Converters::seconds)
            .add(
                    "--preset",
                    "P",
                    EncoderSettings.Preset.class,
                    EncoderSettings.Builder::preset,
                    "fast, medium or slow. Default: medium.")
            .add(
                    "--tune",
                    "psnr",
                    Tuning.class,
                    (settings, tuning) -> settings.tunePsnr(true),
                    "Turn the psychovisual choices off, for measuring.")
            .add(
                    "--keyint",
                    "N",
                    Integer.class,
                    EncoderSettings.Builder::keyframeInterval,
                    "The most frames from one keyframe to the next. Default: 250.")
            .add(
                    "--codec",
                    "C",
                    EncoderSettings.Codec.class,
                    EncoderSettings.Builder::codec,
                    "h264, hevc or av1, for the base. Default: h264.")
            .add(
                    "--depth",
                    "8|10",
                    Integer.class,
                    EncoderSettings.Builder::depth,
                    "The bits of the base; 10 needs hevc or av1. Default: 8, and 10 for av1.")
            .add(
                    "--restoration",
                    "R",
                    Restoration.class,
                    EncoderSettings.Builder::restoration,
                    "off, spatial or motion: what the decoder restores. Default: spatial; motion at --preset slow.")
            .add(
                    "--layers",
                    "N",
                    Integer.class,
                    EncoderSettings.Builder::layers,
                    "2 plays anywhere as SDR; 1 is 12-bit Lu'v' in HEVC. Default: 2.")
            .add("--chroma", "420|444", Integer.class, CodingOptions::chroma, "For one layer. Default: 420.")
            .add(
                    "--curve",
                    "C",
                    EncoderSettings.LumaCurve.class,
                    EncoderSettings.Builder::lumaCurve,
                    "For one layer: pu21, jnd, jnd-cie, pq, ptf4 or adaptive-log. Default: pu21.",
                    Converters::lumaCurve)
            .add(
                    "--max-error",
                    "N",
                    Integer.class,
                    EncoderSettings.Builder::maxError,
                    "No luma sample is more than N codes from the master's. 0 is lossless in Lu'v'.")
            .add(
                    "--mgq",
                    "DELTA|inf|off",
                    Double.class,
                    EncoderSettings.Builder::motionGuidance,
                    "Motion-guided quantization. Default: off.",
                    Converters::delta)
            .add(
                    "--noise-filter",
                    "S",
                    Double.class,
                    EncoderSettings.Builder::noiseFilter,
                    "The strength of the invisible-noise filter on the residual; 1 is as published. Default: 0.")
            .add(
                    "--method",
                    "M",
                    EncoderSettings.Method.class,
                    EncoderSettings.Builder::method,
                    "default, or published for the scheme of 2006.")
            .add(
                    "--format-version",
                    "N",
                    Integer.class,
                    EncoderSettings.Builder::formatVersion,
                    "Use only what the decoders of that version know. Default: the newest.");

    @Mixin
    final CommandSpec options = table.spec();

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
            description = "Keep an H.264, HEVC or AV1 grade, named here or by --sdr, bit for bit.")
    private @Nullable String copiedGrade;

    @Mixin
    ToneOptions tone;

    boolean hasGrade() {
        return grade != null || copiedGrade != null;
    }

    boolean fixesRate() {
        return table.isGiven("--crf") || table.isGiven("--bitrate");
    }

    /** The settings, from a start that holds what the command itself decides. */
    EncoderSettings applyTo(EncoderSettings.Builder start) {
        if (table.isGiven("--crf") && table.isGiven("--bitrate")) {
            throw new UsageException("give --crf or --bitrate, not both");
        }
        EncoderSettings.Builder settings = table.applyTo(start);
        Optional.ofNullable(grade).ifPresent(settings::sdrGrade);
        if (copiedGrade != null) {
            if (copiedGrade.isEmpty() == (grade == null)) {
                throw new UsageException("name the grade once: --sdr-copy FILE, or --sdr FILE --sdr-copy");
            }
            settings.sdrCopy(grade != null ? grade : Path.of(copiedGrade));
        }
        return UsageException.checking(settings::build);
    }

    private static EncoderSettings.Builder chroma(EncoderSettings.Builder settings, int name) {
        if (name != 420 && name != 444) {
            throw new UsageException("--chroma must be 420 or 444, not " + name);
        }
        return settings.fullChroma(name == 444);
    }
}
