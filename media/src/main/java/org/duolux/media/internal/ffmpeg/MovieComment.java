package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.global.avutil;

/** The comment in a movie's metadata: the one free text that both MP4 and Matroska hold, and a remux keeps. */
public final class MovieComment {
    private static final String KEY = "comment";

    private MovieComment() {}

    public static Optional<String> read(Path file) throws IOException {
        try (Container movie = Container.open(Files.newByteChannel(file), file.toString(), "a Duolux file")) {
            return Optional.ofNullable(avutil.av_dict_get(movie.context().metadata(), KEY, null, 0))
                    .map(entry -> entry.value().getString(StandardCharsets.UTF_8));
        }
    }

    /** @param comment in ASCII */
    static void write(String comment, AVFormatContext movie) {
        var metadata = new AVDictionary(null);
        avutil.av_dict_set(metadata, KEY, comment, 0);
        movie.metadata(metadata);
    }
}
