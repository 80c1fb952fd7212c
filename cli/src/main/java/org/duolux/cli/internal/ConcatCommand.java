package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.duolux.jobs.JoinJob;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code duolux concat}. */
@Command(description = "Join the chunks that encode --frames made, or whole files, without re-encoding.")
final class ConcatCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "IN",
            arity = "1..*",
            description = "Chunks of one master, in any order; or whole Duolux files, in the order to play them.")
    private List<Path> inputs;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            required = true,
            description = "The .mp4 or .mkv file to write.")
    private Path output;

    @Option(names = "--fragmented", description = "Write fragmented MP4, as encode does.")
    private boolean fragmented;

    @Option(
            names = "--audio",
            paramLabel = "FILE",
            description = "The sound for the whole. Default: the file that the chunks took theirs from.")
    private @Nullable Path audio;

    @Mixin
    private CommonOptions common;

    @Override
    public Integer call() throws IOException {
        JoinJob job = JoinJob.of(inputs).fragmented(fragmented).overwrite(common.force());
        (audio == null ? job : job.audio(audio)).writeTo(output, common);
        return 0;
    }
}
