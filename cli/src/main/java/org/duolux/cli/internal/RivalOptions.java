package org.duolux.cli.internal;

import java.util.ArrayList;
import java.util.List;
import org.duolux.bench.internal.Curves;
import picocli.CommandLine.Option;

/** The published schemes that {@code bench} is to run. */
final class RivalOptions {
    @Option(
            names = "--rival",
            paramLabel = "NAME",
            split = ",",
            description = "Published schemes to add: hdrv, garbas, luma-hdrv, log-rgb, cone, compander, base-detail,"
                    + " jpeg-hdr, jpeg-hdr-pre, jpeg-hdr-post, lee-kim, hill, hdr-mpeg, hlg, or all.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--rival-encoder",
            paramLabel = "E",
            description = "x264 or x265. Default: x264, but luma-hdrv always needs x265.")
    private Curves.Encoder encoder = Curves.Encoder.X264;

    @Option(
            names = "--rival-crf",
            paramLabel = "N",
            split = ",",
            defaultValue = BenchCommand.USUAL_CRFS,
            description = "The rivals' rate factors. Default: ${DEFAULT-VALUE}.")
    private List<Double> crfs;

    @Option(
            names = "--rival-offset",
            paramLabel = "N",
            split = ",",
            defaultValue = "0",
            description = "Added to the rate factor of a rival's second stream; a curve for each. Default: 0.")
    private List<Integer> offsets;

    Curves.Rivals toRivals() {
        return new Curves.Rivals(names, encoder, crfs, offsets);
    }
}
