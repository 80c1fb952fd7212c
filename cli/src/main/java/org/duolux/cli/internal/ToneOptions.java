package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.coherency.BrightnessCoherency;
import org.duolux.encoder.internal.operator.OperatorChoice;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Masters;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice of tone mapper. */
final class ToneOptions {
    @Option(
            names = "--tmo",
            paramLabel = "NAME[:K=V,..]",
            description = "The tone mapper: default, reinhard02, reinhard02-local, drago03, durand02, fattal02, "
                    + "pattanaik00, mantiuk06, mantiuk06-eq, mai11, exposure, bt2390, or a .cube file.")
    private String name = OperatorChoice.DEFAULT;

    @Option(
            names = "--coherency",
            paramLabel = "global|zonal",
            description = "Keep each shot's relative brightness under --tmo. It takes one more pass.")
    private BrightnessCoherency.@Nullable Form coherency;

    String name() {
        return name;
    }

    boolean hasCoherency() {
        return coherency != null;
    }

    /** The settings with the chosen operator. For coherency, this reads the input through. */
    EncoderSettings addTo(
            EncoderSettings settings, String input, InputOptions options, Path output, CommonOptions common)
            throws IOException {
        if (name.equals(OperatorChoice.DEFAULT)) {
            if (coherency != null) {
                throw common.usage("--coherency needs an operator from --tmo; the default follows each shot already");
            }
            return settings;
        }
        Workers workers = options.workers();
        OperatorChoice choice;
        EncoderSettings plain;
        try {
            CommonOptions.checkDistinct(
                    output, OperatorChoice.file(name).stream().toList());
            choice = OperatorChoice.parse(name);
            plain = settings.toBuilder()
                    .toneOperator(rate -> choice.start(rate, workers))
                    .build();
        } catch (IllegalArgumentException e) {
            throw common.usage("--tmo: " + e.getMessage());
        }
        if (coherency == null) {
            return plain;
        }
        if (input.equals(Masters.STANDARD_INPUT)
                || Masters.files(input).stream().anyMatch(ToneOptions::isPipe)) {
            throw common.usage("--coherency reads its input twice, so it cannot take a pipe");
        }
        if (!common.force() && Files.exists(output)) {
            throw new FileAlreadyExistsException(output.toString());
        }
        try (MasterSource source = Masters.open(input, options);
                Progress progress = common.progress("survey", source.info().frameCount())) {
            var survey = BrightnessCoherency.survey(
                    source, choice.start(source.info().frameRate(), workers), coherency, workers, progress::step);
            return settings.toBuilder()
                    .toneOperator(rate -> survey.over(choice.start(rate, workers), workers))
                    .build();
        }
    }

    static boolean isPipe(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }
}
