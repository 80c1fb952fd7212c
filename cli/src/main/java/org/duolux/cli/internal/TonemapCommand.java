package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.sdr.SdrExport;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Masters;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.image.ImageSequenceSink;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux tonemap}. */
@Command(description = "Tone map an HDR master or a Duolux file to plain SDR.")
final class TonemapCommand implements Callable<Integer> {
    @Parameters(paramLabel = "IN", description = "Anything that encode takes, or a Duolux file.")
    private String input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            required = true,
            description = "An .mp4 file, or an image or a pattern such as f.%%04d.png. PNG is sRGB; "
                    + "the other image formats are linear, with a white of 1.")
    private String output;

    @Mixin
    private ToneOptions tone;

    @Option(names = "--crf", paramLabel = "N", description = "The quality of an MP4, as in x264. Default: 18.")
    private @Nullable Double crf;

    @Mixin
    private MasterOptions master;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        String name = output.toLowerCase(Locale.ROOT);
        boolean movie = name.endsWith(".mp4");
        if (!movie && !ImageSequenceSink.accepts(output)) {
            throw common.usage("cannot tell what to write to '" + output + "': give an .mp4 file or f.%04d.png");
        }
        if (!movie && crf != null) {
            throw common.usage("--crf is for an .mp4 output");
        }
        CommonOptions.checkDistinct(Path.of(output), Masters.files(input));
        try (var workers = new Workers(common.threads())) {
            InputOptions options = master.toInputOptions(common, workers);
            EncoderSettings settings = tone.addTo(settings(), input, options, Path.of(output), common);
            try (MasterSource source = Masters.open(input, options);
                    Progress progress = common.progress("tonemap", source.info().frameCount())) {
                var export = new SdrExport(source, settings, workers, progress::step);
                if (movie) {
                    export.toMovie(Path.of(output));
                    return 0;
                }
                Transfer transfer = name.endsWith(".png") ? Transfer.SRGB : Transfer.LINEAR;
                try (PictureSink sink = ImageSequenceSink.create(
                        output, new OutputOptions(1, transfer, source.info().frameRate(), common.force(), workers))) {
                    export.toPictures(sink);
                }
            }
        }
        return 0;
    }

    private EncoderSettings settings() {
        try {
            EncoderSettings.Builder settings =
                    EncoderSettings.builder().threads(common.threads()).overwrite(common.force());
            Optional.ofNullable(crf).ifPresent(settings::crf);
            return settings.build();
        } catch (IllegalArgumentException e) {
            throw common.usage(String.valueOf(e.getMessage()));
        }
    }
}
