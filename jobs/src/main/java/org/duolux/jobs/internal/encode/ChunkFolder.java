package org.duolux.jobs.internal.encode;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder beside an output in which its finished chunks wait to be joined. */
record ChunkFolder(Path path) {
    /** A chunk, or the temporary file of one whose encoder was killed. */
    private static final Pattern OURS = Pattern.compile("\\p{XDigit}{16}-\\d+\\.mp4|\\.duolux-\\p{XDigit}+\\.part");

    static ChunkFolder beside(Path output) {
        return new ChunkFolder(output.resolveSibling(output.getFileName() + ".chunks"));
    }

    void create() throws IOException {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new FileSystemException(path.toString(), null, "it is in the way of the folder for chunks");
        }
        Files.createDirectories(path);
    }

    /** Each job has its own names, so that a run with a mistyped option destroys nothing. */
    Path chunk(String job, long firstFrame) {
        return path.resolve(String.format(Locale.ROOT, "%s-%06d.mp4", job, firstFrame));
    }

    boolean holdsChunksOfOtherThan(String job) throws IOException {
        return ours().stream()
                .map(file -> file.getFileName().toString())
                .anyMatch(name -> name.endsWith(".mp4") && !name.startsWith(job));
    }

    /** Deletes the chunks of every job, and the folder unless the user keeps something else in it. */
    void clear() throws IOException {
        for (Path file : ours()) {
            Files.deleteIfExists(file);
        }
        deleteIfEmpty();
    }

    /** A link to a folder on another disk stays. */
    void deleteIfEmpty() {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            path.toFile().delete();
        }
    }

    private List<Path> ours() throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(
                            file -> OURS.matcher(file.getFileName().toString()).matches())
                    .toList();
        }
    }
}
