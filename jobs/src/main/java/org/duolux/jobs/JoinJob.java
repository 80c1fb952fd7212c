package org.duolux.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.duolux.format.Limits;
import org.duolux.jobs.internal.join.Concatenation;
import org.duolux.media.Progress;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.Companions;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.jspecify.annotations.Nullable;

/** Joins Duolux files without re-encoding. Immutable: each method that takes a value gives a changed copy. */
public final class JoinJob {
    private final List<Path> inputs;
    private final @Nullable Path audio;
    private final boolean fragmented;
    private final boolean overwrite;

    private JoinJob(List<Path> inputs, @Nullable Path audio, boolean fragmented, boolean overwrite) {
        this.inputs = inputs;
        this.audio = audio;
        this.fragmented = fragmented;
        this.overwrite = overwrite;
    }

    /** @param inputs chunks of one master, in any order; or whole files, in the order to play them */
    public static JoinJob of(List<Path> inputs) {
        if (inputs.isEmpty()) {
            throw new IllegalArgumentException("there is no file to join");
        }
        return new JoinJob(List.copyOf(inputs), null, false, false);
    }

    /** The sound for the whole. The default is the file that the chunks took theirs from. */
    public JoinJob audio(Path file) {
        return new JoinJob(inputs, Objects.requireNonNull(file), fragmented, overwrite);
    }

    /** Whether an MP4 file has a fragment for each group of pictures. By default it has none. */
    public JoinJob fragmented(boolean value) {
        return new JoinJob(inputs, audio, value, overwrite);
    }

    /** Whether an existing file may be replaced. By default it may not. */
    public JoinJob overwrite(boolean value) {
        return new JoinJob(inputs, audio, fragmented, value);
    }

    /** Writes an MP4 or MKV file. */
    public void writeTo(Path output, Progress progress) throws IOException {
        MovieFormat container = MovieFormat.named(output, fragmented);
        PendingFile.checkDistinct(output, inputs);
        var monitor = new Monitor(progress);
        try (PendingFile file = PendingFile.create(output, overwrite)) {
            var joined = Concatenation.of(inputs, Limits.DEFAULT);
            Companions companions = joined.fromPieces(audio, monitor);
            PendingFile.checkDistinct(
                    output,
                    companions.sound().stream().map(Companions.Part::file).toList());
            joined.write(file, container, companions, monitor);

            file.commit();
            joined.part()
                    .ifPresent(part -> monitor.notice(output + ": it holds frames " + part.first() + ":" + part.last()
                            + " of the master" + (joined.leavesFramesOut() ? ", which has more" : "")));
        }
    }
}
