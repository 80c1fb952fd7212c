package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.duolux.jobs.DecodeJob;
import org.duolux.media.Output;
import org.duolux.media.internal.FrameRange;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux decode}. */
@Command(description = "Decode the HDR frames of a Duolux file.")
final class DecodeCommand implements Callable<Integer> {
    @Parameters(paramLabel = "IN", description = "A Duolux file.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            required = true,
            description = "A pattern such as f.%%04d.exr (or .pfm, .hdr, .png, .tif), numbered from 0; an .mp4 "
                    + "or .mkv file for HDR10; a .y4m or .pfs file; or - for standard output.")
    private String output;

    private final OptionTable<Output> form = OutputOptionTable.create(
                    "as in the master.", "as in the master for floats, else bt2020.")
            .add(
                    "--peak",
                    "NITS",
                    Double.class,
                    Output::peak,
                    "Fit the highlights to a display of this peak (BT.2390).")
            .add(
                    "--crf",
                    "N",
                    Double.class,
                    Output::crf,
                    "The quality of an .mp4 or .mkv output, as in x265. Default: 14.");

    @Mixin
    final CommandSpec formOptions = form.spec();

    @Option(names = "--frames", paramLabel = "A:B", description = MasterOptions.FRAMES)
    private FrameRange frames = FrameRange.ALL;

    private final OptionTable<DecodeJob> range = new OptionTable<DecodeJob>()
            .add(
                    "--start",
                    "T",
                    String.class,
                    DecodeJob::start,
                    "Start the picture and the sound here: seconds, h:m:s, or a timecode h:m:s:f "
                            + "counted from the first frame.");

    @Mixin
    final CommandSpec rangeOptions = range.spec();

    @Option(names = "--conceal", description = "Write an estimate of a damaged frame and carry on.")
    private boolean conceal;

    @Mixin
    private EngineOption engine;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        range.applyTo(DecodeJob.of(input))
                .frames(frames.first(), frames.last())
                .settings(engine.settings().withThreads(common.threads()).withConcealment(conceal))
                .writeTo(form.applyTo(Output.to(output).overwrite(common.force())), common);
        return 0;
    }
}
