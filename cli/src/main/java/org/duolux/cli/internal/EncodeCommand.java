package org.duolux.cli.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.duolux.jobs.EncodeJob;
import org.duolux.jobs.internal.Batch;
import org.duolux.media.internal.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux encode}. */
@Command(description = "Encode an HDR master to one MP4 or MKV file, or to a streaming site.")
final class EncodeCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "IN",
            arity = "1..*",
            description = "A PQ or HLG video, a still, a folder, a pattern (f.%%04d.exr, "
                    + "f.####.exr), or - for pfs or Y4M on standard input.")
    private List<String> inputs;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            required = true,
            description = "The .mp4 or .mkv file to write, or a folder for --ladder or for several inputs.")
    private String output;

    @Option(names = "--json", description = "Print a summary of what was written, as JSON.")
    private boolean json;

    private final OptionTable<EncodeJob> delivery = new OptionTable<EncodeJob>()
            .add(
                    "--ladder",
                    "H:R,...",
                    String.class,
                    EncodeCommand::ladder,
                    "Write a streaming site with these heights and rates, such as 1080:6M,720:3M.")
            .add(
                    "--title",
                    "TEXT",
                    String.class,
                    EncodeJob::title,
                    "The title of that site's page. Default: the master's name.")
            .add(
                    "--target",
                    "NAME=VALUE",
                    String.class,
                    EncodeCommand::target,
                    "Find the rate factor that meets a score or a size, such as pu-psnr=40, vdp-p75=1 or size=700M.");

    @Mixin
    final CommandSpec deliveryOptions = delivery.spec();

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
        if (coding.fixesRate() && (delivery.isGiven("--ladder") || delivery.isGiven("--target"))) {
            throw new UsageException(
                    "--ladder and --target each choose the rate, so they go with no --crf or --bitrate");
        }
        boolean site = delivery.isGiven("--ladder");
        Path target = Path.of(output);
        if (inputs.size() == 1 && (site || !(output.endsWith("/") || Files.isDirectory(target)))) {
            Map<String, Object> summary = encode(inputs.get(0), target);
            common.print(json ? Json.of(summary) + "\n" : "");
            return CommandLine.ExitCode.OK;
        }
        return encodeEach(target, site ? "" : ".mp4");
    }

    private int encodeEach(Path folder, String extension) throws IOException {
        if (inputs.size() > 1 && (audio != null || coding.hasGrade())) {
            throw new UsageException("--audio, --sdr and --sdr-copy belong to one master, so they take only one input");
        }
        // Options that suit no input are refused once, and before the folder is made.
        job(inputs.get(0));
        List<Path> outputs = Batch.outputs(inputs, folder, extension);
        List<Map<String, Object>> summaries = new ArrayList<>();
        for (int i = 0; i < inputs.size(); i++) {
            try {
                summaries.add(encode(inputs.get(i), outputs.get(i)));
            } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
                String reason = e instanceof UsageException
                        ? inputs.get(i) + ": " + e.getMessage()
                        : String.valueOf(Failures.describe(e));
                common.complain(reason);
                summaries.add(Json.object("input", inputs.get(i), "error", reason));
            }
        }
        common.print(json ? Json.of(summaries) + "\n" : "");
        long failed = summaries.stream()
                .filter(summary -> summary.containsKey("error"))
                .count();
        if (failed > 0 && inputs.size() > 1) {
            common.complain(failed + " of " + inputs.size() + " inputs failed");
        }
        return failed == 0 ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
    }

    private EncodeJob job(String input) {
        EncodeJob job = EncodeJob.of(master.of(input))
                .settings(coding.applyTo(
                        common.encoderSettings().fragmented(fragmented).gainCurve(gainCurve)))
                .toneMapping(coding.tone.mapping())
                .resume(resume);
        return delivery.applyTo(audio == null ? job : job.audio(audio));
    }

    private Map<String, Object> encode(String input, Path target) throws IOException {
        var summary = new EncodeSummary(input, target, common);
        RemoteEncode.Cluster machines = cluster;
        return summary.of(
                machines == null
                        ? job(input).writeTo(target, summary)
                        : job(input)
                                .writeTo(target, summary, chunks -> machines.encode(chunks, common.threadsGiven())));
    }

    private static EncodeJob ladder(EncodeJob job, String text) {
        return job.ladder(
                Arrays.stream(text.split(",", -1)).map(Converters::rendition).toList());
    }

    private static EncodeJob target(EncodeJob job, String text) {
        Map.Entry<String, Double> target = Converters.target(text);
        return job.target(target.getKey(), target.getValue());
    }
}
