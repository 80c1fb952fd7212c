package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.MasterEncoding;
import org.duolux.encoder.internal.chunk.Chunk;
import org.duolux.encoder.internal.chunk.ChunkEncoder;
import org.duolux.encoder.internal.chunk.ChunkLabel;
import org.duolux.encoder.internal.chunk.ChunkedEncoding;
import org.duolux.encoder.internal.chunk.Source;
import org.duolux.encoder.internal.pipeline.Excerpt;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Masters;
import org.duolux.media.internal.StillTiming;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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

    @Option(
            names = "--resume",
            description =
                    "Keep finished chunks in OUT.chunks, so that the same command carries on after an interruption.")
    private boolean resume;

    @Mixin
    private CodingOptions coding;

    @Mixin
    private ToneOptions tone;

    @Mixin
    private MasterOptions master;

    @Mixin
    private CommonOptions common;

    @Spec
    private CommandSpec command;

    private final RemoteEncode.@Nullable Cluster cluster;

    EncodeCommand() {
        this(null);
    }

    /** @param cluster where the chunks are encoded; null for here */
    EncodeCommand(RemoteEncode.@Nullable Cluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public Integer call() throws IOException {
        EncoderSettings settings = settings();
        try (var workers = new Workers(common.threads())) {
            InputOptions options = master.toInputOptions(common, workers);
            List<Path> inputs = new ArrayList<>(Masters.files(input));
            settings.sdrGrade().ifPresent(inputs::add);
            Optional.ofNullable(audio).ifPresent(inputs::add);
            CommonOptions.checkDistinct(output, inputs);
            // A pipe can be read only once.
            boolean repeatable =
                    !input.equals(Masters.STANDARD_INPUT) && inputs.stream().noneMatch(ToneOptions::isPipe);
            String obstacle = obstacleToChunks(settings, repeatable);
            if (obstacle != null && (resume || cluster != null)) {
                throw common.usage((cluster != null ? "a cluster" : "--resume")
                        + " encodes in chunks, which cannot use " + obstacle);
            }
            if (cluster != null) {
                new ChunkedEncoding(chunkEncoder(settings, options), output)
                        .run(
                                common::progress,
                                RemoteEncode.scheduler(
                                        cluster, command.commandLine().getParseResult(), common::notice));
            } else if (resume) {
                new ChunkedEncoding(chunkEncoder(settings, options), output).run(common::progress);
            } else if (options.frames().equals(FrameRange.ALL)) {
                encodeAlone(settings, options, repeatable, null);
            } else if (obstacle != null) {
                encodeAlone(settings, options, repeatable, ChunkLabel.alone(obstacle));
            } else {
                chunkEncoder(settings, options).encode(output, common::progress);
            }
        }
        return 0;
    }

    /** Completes one chunk of the job that the options describe, and tells whether it was there already. */
    boolean complete(Chunk chunk, Consumer<String> notices) throws IOException {
        try (var workers = new Workers(common.threads())) {
            return chunkEncoder(settings(), master.toInputOptions(common, workers, notices))
                    .complete(chunk, (task, frames) -> Progress.NONE);
        }
    }

    /** Coherency scales each frame by its whole shot, and a copied grade can be cut only at its own keyframes. */
    private @Nullable String obstacleToChunks(EncoderSettings settings, boolean repeatable) {
        if (!repeatable) {
            return "a pipe";
        }
        return tone.hasCoherency() ? "--coherency" : settings.copiesGrade() ? "--sdr-copy" : null;
    }

    private ChunkEncoder chunkEncoder(EncoderSettings settings, InputOptions options) throws IOException {
        EncoderSettings mapped = tone.addTo(settings, input, options, output, common);
        return new ChunkEncoder(
                new Source(input, options, timing(settings), audio, tone.name()), mapped, Main.release());
    }

    private void encodeAlone(EncoderSettings chosen, InputOptions options, boolean repeatable, @Nullable String comment)
            throws IOException {
        EncoderSettings settings = tone.addTo(
                audio == null ? chosen : chosen.toBuilder().audio(audio).build(), input, options, output, common);
        StillTiming timing = timing(settings);
        var encoding = new MasterEncoding(output, settings, options.frames(), common::notice);
        for (boolean done = false; !done; ) {
            try (MasterSource source = Masters.open(input, options, timing);
                    Progress progress = common.progress("encode", source.info().frameCount())) {
                FrameRange gradeFrames = MasterEncoding.gradeFrames(settings, options.frames(), source.info());
                done = encoding.pass(source, Excerpt.alone(gradeFrames, comment), repeatable, progress::step);
            }
        }
    }

    private StillTiming timing(EncoderSettings settings) throws IOException {
        return StillTiming.of(settings.sdrGrade().orElse(null), audio, settings.limits());
    }

    /** Without the sound, which chunks may be encoded without. */
    private EncoderSettings settings() {
        common.checkMovieName(output);
        try {
            return coding.toBuilder()
                    .fragmented(MovieFormat.of(output, fragmented) == MovieFormat.FRAGMENTED_MP4)
                    .threads(common.threads())
                    .overwrite(common.force())
                    .build();
        } catch (IllegalArgumentException e) {
            throw common.usage(String.valueOf(e.getMessage()));
        }
    }
}
