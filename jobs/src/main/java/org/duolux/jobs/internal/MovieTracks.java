package org.duolux.jobs.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.duolux.media.internal.ffmpeg.GainTrack;

/** What a movie holds beside its video. */
public final class MovieTracks {
    private MovieTracks() {}

    public static boolean hasGainCurve(Path file) throws IOException {
        return GainTrack.isIn(file);
    }
}
