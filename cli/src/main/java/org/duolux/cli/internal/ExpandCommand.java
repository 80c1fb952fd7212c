package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.jobs.ExpandJob;
import org.duolux.media.Master;
import org.duolux.media.Output;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux expand}. */
@Command(description = "Expand SDR footage to HDR.")
final class ExpandCommand implements Callable<Integer> {

    @Parameters(paramLabel = "IN", description = "An SDR video, still, folder or pattern, or - for Y4M.")
    private String input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            required = true,
            description = "Anything that decode writes; with --duolux, an MP4 file.")
    private String output;

    private final OptionTable<ExpandJob> method = new OptionTable<ExpandJob>()
            .add(
                    "--method",
                    "NAME[:K=V,..]",
                    String.class,
                    ExpandJob::method,
                    "banterle08, rempel07, meylan07, masia09 or akyuz07. Default: banterle08.")
            .add("--peak", "NITS", Double.class, ExpandJob::peak, "The brightest result, in cd/m2. Default: 1000.");

    @Mixin
    final CommandSpec methodOptions = method.spec();

    @Option(names = "--duolux", description = "Write a Duolux file whose base is the input video.")
    private boolean duolux;

    @Option(names = "--sdr-copy", description = "With --duolux: keep an H.264, HEVC or AV1 input bit for bit.")
    private boolean copy;

    private final OptionTable<Output> form = OutputOptionTable.create("100.", "bt2020.")
            .add(
                    "--crf",
                    "N",
                    Double.class,
                    Output::crf,
                    "The quality of an MP4, from 0 to 51. Default: 14, or 18 with --duolux.");

    @Mixin
    final CommandSpec formOptions = form.spec();

    private final OptionTable<Master> footage = MasterOptions.selection()
            .add("--fps", "R", Rational.class, Master::frameRate, "The frame rate of stills. Default: 24.");

    @Mixin
    final CommandSpec footageOptions = footage.spec();

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        if (copy && !duolux) {
            throw new UsageException("--sdr-copy needs --duolux");
        }
        ExpandJob job =
                method.applyTo(ExpandJob.of(footage.applyTo(Master.of(input))).threads(common.threads()));
        Output written = form.applyTo(Output.to(output).overwrite(common.force()));
        if (duolux) {
            job.encodeTo(Path.of(output), UsageException.checking(() -> settings(written)), copy, common);
        } else {
            job.writeTo(written, common);
        }
        return 0;
    }

    private EncoderSettings settings(Output written) {
        EncoderSettings.Builder settings = common.encoderSettings()
                .masterFormat(
                        written.primaries().orElse(Primaries.BT2020),
                        written.nits().orElse(InputOptions.DEFAULT_NITS_PER_UNIT));
        written.crf().ifPresent(settings::crf);
        return settings.build();
    }
}
