package org.duolux.cli.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.duolux.encoder.internal.chunk.Concatenation;
import org.duolux.format.Limits;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.MovieFormat;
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
        MovieFormat container = container();
        CommonOptions.checkDistinct(output, inputs);
        try (PendingFile file = PendingFile.create(output, common.force())) {
            var joined = Concatenation.of(inputs, Limits.DEFAULT);
            Path sound = audio != null ? audio : joined.recordedSound().orElse(null);
            CommonOptions.checkDistinct(output, Stream.ofNullable(sound).toList());
            try (Progress progress = common.progress("concat", OptionalLong.of(joined.frames()))) {
                joined.write(file, container, sound, progress::step);
            }
            file.commit();
            joined.part()
                    .ifPresent(part -> common.notice(output + ": it holds frames " + part.first() + ":" + part.last()
                            + " of the master" + (joined.leavesFramesOut() ? ", which has more" : "")));
        }
        return 0;
    }

    private MovieFormat container() {
        common.checkMovieName(output);
        try {
            return MovieFormat.of(output, fragmented);
        } catch (IllegalArgumentException e) {
            throw common.usage(String.valueOf(e.getMessage()));
        }
    }
}
