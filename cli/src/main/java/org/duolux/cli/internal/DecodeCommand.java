package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.duolux.format.Limits;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.output.Delivery;
import org.duolux.media.internal.output.Outputs;
import org.duolux.media.internal.video.DuoluxMasterSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

    @Mixin
    private FormatOption format;

    @Option(
            names = "--nits",
            paramLabel = "K",
            description = "The cd/m2 that 1.0 stands for in linear files. Default: as in the master.")
    private @Nullable Double nits;

    @Option(
            names = "--primaries",
            paramLabel = "P",
            description = "bt709, bt2020, p3, ap0, ap1 or xyz. Default: as in the master for floats, else bt2020.")
    private @Nullable Primaries primaries;

    @Option(
            names = "--transfer",
            paramLabel = "T",
            description = "pq or hlg for video, PNG and TIFF; also srgb or bt709 for PNG and TIFF; linear for floats.")
    private @Nullable Transfer transfer;

    @Option(
            names = "--peak",
            paramLabel = "NITS",
            description = "Fit the highlights to a display of this peak (BT.2390).")
    private @Nullable Double peakNits;

    @Option(
            names = "--crf",
            paramLabel = "N",
            description = "The quality of an .mp4 or .mkv output, as in x265. Default: 14.")
    private @Nullable Double crf;

    @Option(names = "--frames", paramLabel = "A:B", description = "Only frames A to B, both included, counted from 0.")
    private FrameRange frames = FrameRange.ALL;

    @Option(names = "--conceal", description = "Write an estimate of a damaged frame and carry on.")
    private boolean conceal;

    @Mixin
    private EngineOption engine;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        Delivery delivery = delivery();
        CommonOptions.checkDistinct(Path.of(output), List.of(input));
        try (var workers = new Workers(common.threads())) {
            var options = new InputOptions(
                    null, delivery.primaries(), null, null, frames, null, Limits.DEFAULT, workers, common::notice);
            new Outputs(delivery, workers, common::notice)
                    .write(
                            () -> DuoluxMasterSource.open(
                                    input, options, engine.settings().withConcealment(conceal)),
                            common::progress);
        }
        return 0;
    }

    private Delivery delivery() {
        try {
            return new Delivery(
                    output,
                    format.of(output),
                    transfer,
                    primaries,
                    MasterOptions.checkedNits(nits, common),
                    peakNits,
                    crf,
                    common.force());
        } catch (IllegalArgumentException e) {
            throw common.usage(String.valueOf(e.getMessage()));
        }
    }
}
