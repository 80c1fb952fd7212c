package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.MasterEncoding;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Masters;
import org.duolux.media.internal.StillTiming;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux encode}. */
@Command(description = "Encode an HDR master to one MP4 or MKV file.")
final class EncodeCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "IN",
            description = "A PQ or HLG video, a still, a folder, a pattern (f.%%04d.exr, "
                    + "f.####.exr), or - for pfs or Y4M on standard input.")
    private String input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            required = true,
            description = "The .mp4 or .mkv file to write.")
    private Path output;

    @Option(
            names = "--fragmented",
            description = "Write fragmented MP4, for HLS and DASH: a fragment at each keyframe.")
    private boolean fragmented;

    @Option(
            names = "--audio",
            paramLabel = "FILE",
            description = "Take the sound from this file. It starts with the " + "first encoded frame of stills.")
    private @Nullable Path audio;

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
        EncoderSettings settings = settings();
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
            StillTiming timing = StillTiming.of(settings.sdrGrade().orElse(null), audio, settings.limits());
            var encoding = new MasterEncoding(output, settings, options.frames(), common::notice);
            for (boolean done = false; !done; ) {
                try (MasterSource source = Masters.open(input, options, timing);
                        Progress progress =
                                common.progress("encode", source.info().frameCount())) {
                    done = encoding.pass(source, repeatable, progress::step);
                }
            }
        }
        return 0;
    }

    private EncoderSettings settings() {
        common.checkMovieName(output);
        try {
            EncoderSettings.Builder settings = coding.toBuilder()
                    .fragmented(MovieFormat.of(output, fragmented) == MovieFormat.FRAGMENTED_MP4)
                    .threads(common.threads())
                    .overwrite(common.force());
            Optional.ofNullable(audio).ifPresent(settings::audio);
            return settings.build();
        } catch (IllegalArgumentException e) {
            throw common.usage(String.valueOf(e.getMessage()));
        }
    }
}
