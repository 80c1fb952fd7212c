package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.duolux.jobs.EncodeJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
            names = "--gain-curve",
            description = "Add a SMPTE ST 2094-50 track, from which some players show HDR with no Duolux code.")
    private boolean gainCurve;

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
    private MasterOptions master;

    @Mixin
    private CommonOptions common;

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
        EncodeJob job = EncodeJob.of(master.of(input))
                .settings(coding.applyTo(
                        common.encoderSettings().fragmented(fragmented).gainCurve(gainCurve)))
                .toneMapping(coding.tone.mapping())
                .resume(resume);
        job = audio == null ? job : job.audio(audio);
        RemoteEncode.Cluster machines = cluster;
        if (machines == null) {
            job.writeTo(output, common);
        } else {
            job.writeTo(output, common, chunks -> machines.encode(chunks, common.threadsGiven()));
        }
        return 0;
    }
}
