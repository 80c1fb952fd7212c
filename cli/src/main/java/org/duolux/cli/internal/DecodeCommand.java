package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.duolux.jobs.DecodeJob;
import org.duolux.media.Master;
import org.duolux.media.Output;
import org.duolux.media.internal.UsageException;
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
            description = "A pattern such as f.%%04d.exr (or .pfm, .hdr, .png, .tif, .dpx); an .mp4 or .mkv file "
                    + "for HDR10; a .mov file for ProRes; a .y4m or .pfs file; or - for standard output.")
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
                    "The quality of an .mp4 or .mkv output, as in x265. Default: 14.")
            .add(
                    "--start-number",
                    "N|master",
                    String.class,
                    DecodeCommand::numbered,
                    "The number of the first image, or master for the numbers that the master's frames had. "
                            + "Default: 0.");

    @Mixin
    final CommandSpec formOptions = form.spec();

    private final OptionTable<Master> range = MasterOptions.selection();

    @Mixin
    final CommandSpec rangeOptions = range.spec();

    @Option(names = "--conceal", description = "Write an estimate of a damaged frame and carry on.")
    private boolean conceal;

    @Mixin
    private EngineOption engine;

    @Mixin
    private CommonOptions common;

    private static Output numbered(Output output, String number) {
        if (!number.matches("master|\\d{1,15}")) {
            throw new UsageException("--start-number takes a number or master, not '" + number + "'");
        }
        return number.equals("master") ? output.masterNumbers(true) : output.startNumber(Long.parseLong(number));
    }

    @Override
    public Integer call() throws IOException {
        DecodeJob.of(range.applyTo(Master.of(input)))
                .settings(engine.settings().withThreads(common.threads()).withConcealment(conceal))
                .writeTo(form.applyTo(Output.to(output).overwrite(common.force())), common);
        return 0;
    }
}
