package org.duolux.cli.internal;

import java.util.function.Consumer;
import org.duolux.format.Limits;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the user may say of a master. */
final class MasterOptions {
    @Option(
            names = "--nits",
            paramLabel = "K",
            description = "The cd/m2 that 1.0 stands for in linear files. Default: what the file states, else 100.")
    private @Nullable Double nits;

    @Option(
            names = "--primaries",
            paramLabel = "P",
            description = "bt709, bt2020, p3, ap0, ap1 or xyz, in place of the input's tag.")
    private @Nullable Primaries primaries;

    @Option(
            names = "--transfer",
            paramLabel = "T",
            description = "pq, hlg, linear, srgb or bt709, in place of the input's tag.")
    private @Nullable Transfer transfer;

    @Option(
            names = "--fps",
            paramLabel = "R",
            description = "The frame rate of stills, such as 25 or 24000/1001. Default: what the file states, else 24.")
    private @Nullable Rational frameRate;

    @Option(names = "--frames", paramLabel = "A:B", description = "Only frames A to B, both included, counted from 0.")
    private FrameRange frames = FrameRange.ALL;

    @Option(names = "--layer", paramLabel = "NAME", description = "The layer or part of an EXR file to read.")
    private @Nullable String layer;

    InputOptions toInputOptions(CommonOptions common, Workers workers) {
        return toInputOptions(common, workers, common::notice);
    }

    InputOptions toInputOptions(CommonOptions common, Workers workers, Consumer<String> notices) {
        return new InputOptions(
                checkedNits(nits, common),
                primaries,
                transfer,
                frameRate,
                frames,
                layer,
                Limits.DEFAULT,
                workers,
                notices);
    }

    static @Nullable Double checkedNits(@Nullable Double nits, CommonOptions common) {
        if (nits != null && !(nits.floatValue() >= Float.MIN_NORMAL && Float.isFinite(nits.floatValue()))) {
            throw common.usage("--nits must be a positive number, not " + nits);
        }
        return nits;
    }
}
