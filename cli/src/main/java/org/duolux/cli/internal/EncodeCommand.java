package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.MasterEncoding;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Masters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux encode}. */
@Command(description = "Encode an HDR master to one MP4 file.")
final class EncodeCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "IN",
            description = "A PQ or HLG video, a still, a folder, a pattern (f.%%04d.exr, "
                    + "f.####.exr), or - for standard input.")
    private String input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT.mp4",
            required = true,
            description = "The file to write.")
    private Path output;

    @Mixin
    private CodingOptions coding;

    @Mixin
    private ToneOptions tone;

    @Mixin
    private MasterOptions master;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        EncoderSettings settings;
        try {
            settings = coding.toBuilder()
                    .threads(common.threads())
                    .overwrite(common.force())
                    .build();
        } catch (IllegalArgumentException e) {
            throw common.usage(String.valueOf(e.getMessage()));
        }
        try (var workers = new Workers(common.threads())) {
            InputOptions options = master.toInputOptions(common, workers);
            List<Path> inputs = new ArrayList<>(Masters.files(input));
            settings.sdrGrade().ifPresent(inputs::add);
            settings.audio().ifPresent(inputs::add);
            CommonOptions.checkDistinct(output, inputs);
            // A pipe can be read only once.
            boolean repeatable =
                    !input.equals(Masters.STANDARD_INPUT) && inputs.stream().allMatch(Files::isRegularFile);
            settings = tone.addTo(settings, input, options, output, common);
            var encoding = new MasterEncoding(output, settings, options.frames(), common::notice);
            for (boolean done = false; !done; ) {
                try (MasterSource source = Masters.open(input, options);
                        Progress progress =
                                common.progress("encode", source.info().frameCount())) {
                    done = encoding.pass(source, repeatable, progress::step);
                }
            }
        }
        return 0;
    }
}
