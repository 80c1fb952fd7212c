package org.duolux.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.duolux.format.Limits;
import org.duolux.jobs.internal.join.Remuxer;
import org.duolux.media.Progress;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.MovieFormat;

/** Removes the HDR data from a two-layer file, and leaves its SDR video and its sound as they are. Immutable. */
public final class StripJob {
    private final Path input;
    private final boolean overwrite;

    private StripJob(Path input, boolean overwrite) {
        this.input = Objects.requireNonNull(input);
        this.overwrite = overwrite;
    }

    public static StripJob of(Path input) {
        return new StripJob(input, false);
    }

    /** A copy that says whether an existing file may be replaced. By default it may not. */
    public StripJob overwrite(boolean value) {
        return new StripJob(input, value);
    }

    /** Writes an MP4 or MKV file. */
    public void writeTo(Path output, Progress progress) throws IOException {
        MovieFormat.named(output, false);
        PendingFile.checkDistinct(output, List.of(input));
        try (PendingFile file = PendingFile.create(output, overwrite)) {
            Remuxer.strip(input, file, Limits.DEFAULT, new Monitor(progress));
            file.commit();
        }
    }
}
