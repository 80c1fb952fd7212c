package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The comment in a movie's metadata: the one free text that both MP4 and Matroska hold, and a remux keeps. */
public final class MovieComment {
    /** How a comment starts that Duolux wrote for itself, and that says nothing of the film. */
    public static final String OURS = "duolux-chunk/";

    static final String KEY = "comment";

    private MovieComment() {}

    public static Optional<String> read(Path file) throws IOException {
        try (Container movie = Container.open(Files.newByteChannel(file), file.toString(), "a Duolux file")) {
            return Ffmpeg.tag(movie.context().metadata(), KEY);
        }
    }
}
