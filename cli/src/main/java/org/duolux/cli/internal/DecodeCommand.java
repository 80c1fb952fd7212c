package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.duolux.format.Limits;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.ByteOutput;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.RawSink;
import org.duolux.media.internal.image.ImageSequenceSink;
import org.duolux.media.internal.video.DuoluxMasterSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux decode}. */
@Command(description = "Decode the HDR frames of a Duolux file.")
final class DecodeCommand implements Callable<Integer> {
    /** What {@code --format} takes. */
    enum Format {
        RAW
    }

    @Parameters(paramLabel = "IN", description = "A Duolux file.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            required = true,
            description = "A pattern such as f.%%04d.exr or f.####.pfm, numbered from 0; or - for standard output.")
    private String output;

    @Option(names = "--format", paramLabel = "F", description = "raw: planar little-endian float R, G, B.")
    private @Nullable Format format;

    @Option(
            names = "--nits",
            paramLabel = "K",
            description = "The cd/m2 that 1.0 stands for in linear files. Default: as in the master.")
    private @Nullable Double nits;

    @Option(
            names = "--primaries",
            paramLabel = "P",
            description = "bt709, bt2020, p3, ap0, ap1 or xyz. Default: as in the master.")
    private @Nullable Primaries primaries;

    @Option(
            names = "--transfer",
            paramLabel = "T",
            description = "pq, hlg or linear, where the output's format has a choice.")
    private @Nullable Transfer transfer;

    @Option(names = "--frames", paramLabel = "A:B", description = "Only frames A to B, both included, counted from 0.")
    private FrameRange frames = FrameRange.ALL;

    @Option(names = "--conceal", description = "Write an estimate of a damaged frame and carry on.")
    private boolean conceal;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        if (format == null && !ImageSequenceSink.accepts(output)) {
            throw common.usage("cannot tell what to write to '" + output
                    + "': give a pattern such as f.%04d.exr, or --format raw");
        }
        CommonOptions.checkDistinct(Path.of(output), List.of(input));
        try (var workers = new Workers(common.threads())) {
            var options = new InputOptions(
                    MasterOptions.checkedNits(nits, common),
                    primaries,
                    null,
                    null,
                    frames,
                    null,
                    Limits.DEFAULT,
                    workers,
                    common::notice);
            try (MasterSource source = DuoluxMasterSource.open(input, options, conceal);
                    PictureSink sink = openSink(source.info(), workers);
                    Progress progress = common.progress("decode", source.info().frameCount())) {
                for (MasterFrame frame = source.read(); frame != null; frame = source.read()) {
                    sink.write(frame.picture());
                    progress.step();
                }
                sink.finish();
            }
        }
        return 0;
    }

    private PictureSink openSink(MasterInfo info, Workers workers) throws IOException {
        var options = new OutputOptions(info.nitsPerUnit(), transfer, info.frameRate(), common.force(), workers);
        return format == null
                ? ImageSequenceSink.create(output, options)
                : new RawSink(ByteOutput.open(output, common.force()), options);
    }
}
