package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.duolux.jobs.ToneMapJob;
import org.duolux.media.internal.UsageException;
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

    @Option(
            names = "--effect",
            paramLabel = "NAME[:K=V],..",
            description = "Show what an eye in the scene would see: glare, night, acuity or blur. Or grey, which keeps "
                    + "the edges between colours.")
    private List<String> effects = new ArrayList<>();

    @Option(names = "--crf", paramLabel = "N", description = "The quality of an MP4, as in x264. Default: 18.")
    private @Nullable Double crf;

    @Mixin
    private MasterOptions master;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        ToneMapJob job = ToneMapJob.of(master.of(input))
                .toneMapping(tone.mapping())
                .threads(common.threads())
                .overwrite(common.force());
        ToneMapJob seen =
                UsageException.checking(() -> effects.isEmpty() ? job : job.effects(String.join(",", effects)));
        UsageException.checking(() -> crf == null ? seen : seen.crf(crf)).writeTo(Path.of(output), common);
        return 0;
    }
}
