package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.MasterEncoding;
import org.duolux.encoder.internal.expand.ExpandedSource;
import org.duolux.encoder.internal.expand.Expansion;
import org.duolux.encoder.internal.expand.Footage;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Masters;
import org.duolux.media.internal.output.Delivery;
import org.duolux.media.internal.output.OutputFormat;
import org.duolux.media.internal.output.Outputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux expand}. */
@Command(description = "Expand SDR footage to HDR.")
final class ExpandCommand implements Callable<Integer> {
    private static final double LEAST_PEAK_NITS = 100;

    @Parameters(paramLabel = "IN", description = "An SDR video, still, folder or pattern, or - for Y4M.")
    private String input;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            required = true,
            description = "Anything that decode writes; with --duolux, an MP4 file.")
    private String output;

    @Option(
            names = "--method",
            paramLabel = "NAME[:K=V,..]",
            description = "banterle08, rempel07, meylan07, masia09 or akyuz07. Default: banterle08.")
    private String method = "banterle08";

    @Option(names = "--peak", paramLabel = "NITS", description = "The brightest result, in cd/m2. Default: 1000.")
    private double peakNits = 1000;

    @Option(names = "--duolux", description = "Write a Duolux file whose base is the input video.")
    private boolean duolux;

    @Option(names = "--sdr-copy", description = "With --duolux: keep an H.264 or HEVC input bit for bit.")
    private boolean copy;

    @Option(
            names = "--crf",
            paramLabel = "N",
            description = "The quality of an MP4, from 0 to 51. Default: 14, or 18 with --duolux.")
    private @Nullable Double crf;

    @Option(
            names = "--nits",
            paramLabel = "K",
            description = "The cd/m2 that 1.0 stands for in linear files. Default: 100.")
    private @Nullable Double nits;

    @Option(names = "--primaries", paramLabel = "P", description = "The output's. Default: bt2020.")
    private Primaries primaries = Primaries.BT2020;

    @Option(
            names = "--transfer",
            paramLabel = "T",
            description = "pq, hlg or linear, where the output's format has a choice.")
    private @Nullable Transfer transfer;

    @Option(names = "--fps", paramLabel = "R", description = "The frame rate of stills. Default: 24.")
    private @Nullable Rational frameRate;

    @Option(names = "--frames", paramLabel = "A:B", description = "Only frames A to B, both included, counted from 0.")
    private FrameRange frames = FrameRange.ALL;

    @Mixin
    private FormatOption format;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        if (!(peakNits >= LEAST_PEAK_NITS && peakNits <= Pq.PEAK_NITS)) {
            throw common.usage("--peak must be from 100 to 10000, not " + peakNits);
        }
        if (copy && !duolux) {
            throw common.usage("--sdr-copy needs --duolux");
        }
        Expansion expansion;
        EncoderSettings settings;
        Delivery delivery;
        try {
            expansion = new Expansion(method, peakNits);
            settings = duolux ? settings() : null;
            delivery = duolux ? null : delivery();
        } catch (IllegalArgumentException e) {
            throw common.usage(String.valueOf(e.getMessage()));
        }
        double nitsPerUnit =
                Objects.requireNonNullElse(MasterOptions.checkedNits(nits, common), InputOptions.DEFAULT_NITS_PER_UNIT);
        CommonOptions.checkDistinct(Path.of(output), Masters.files(input));
        try (var workers = new Workers(common.threads())) {
            Outputs.Source expanded = () -> new ExpandedSource(
                    Footage.open(input, frames, frameRate, workers), expansion, primaries, nitsPerUnit, workers);
            if (delivery != null) {
                new Outputs(delivery, workers, common::notice).write(expanded, common::progress);
            } else {
                encode(expanded, Objects.requireNonNull(settings));
            }
        }
        return 0;
    }

    private EncoderSettings settings() {
        if (!Footage.isVideoFile(input)) {
            throw new IllegalArgumentException("--duolux needs a video file, to be the base");
        }
        EncoderSettings.Builder settings =
                EncoderSettings.builder().threads(common.threads()).overwrite(common.force());
        Optional.ofNullable(crf).ifPresent(settings::crf);
        return (copy ? settings.sdrCopy(Path.of(input)) : settings.sdrGrade(Path.of(input))).build();
    }

    private Delivery delivery() {
        OutputFormat kind = format.of(output);
        Path source = Path.of(input);
        boolean pipe = input.equals("-")
                || (Files.exists(source) && !Files.isRegularFile(source) && !Files.isDirectory(source));
        if (pipe && kind == OutputFormat.MOVIE && transfer != Transfer.HLG) {
            throw new IllegalArgumentException(
                    "HDR10 reads its input twice, so it takes no pipe; give a file or --transfer hlg");
        }
        return new Delivery(output, kind, transfer, primaries, null, null, crf, common.force());
    }

    private void encode(Outputs.Source expanded, EncoderSettings settings) throws IOException {
        try (MasterSource source = expanded.open();
                Progress progress = common.progress("expand", source.info().frameCount())) {
            new MasterEncoding(Path.of(output), settings, frames, common::notice).pass(source, false, progress::step);
        }
    }
}
