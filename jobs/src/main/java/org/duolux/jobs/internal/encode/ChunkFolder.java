package org.duolux.jobs.internal.encode;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.duolux.media.internal.Monitor;

/** The folder beside an output in which its finished chunks wait to be joined. */
record ChunkFolder(Path path) {
    /** A chunk, or the temporary file of one whose encoder was killed. */
    private static final Pattern OURS =
            Pattern.compile("\\p{XDigit}{16}-\\d+(-\\d+)?\\.mp4|\\.duolux-\\p{XDigit}+\\.part");

    private static final Set<Path> CLAIMED = ConcurrentHashMap.newKeySet();

    static ChunkFolder beside(Path output) {
        return new ChunkFolder(output.resolveSibling(output.getFileName() + ".chunks"));
    }

    /**
     * Creates the folder, and keeps every other run out of it until the result is closed or the program ends.
     *
     * @throws FileSystemException if another run has it
     */
    Closeable claim(Monitor monitor) throws IOException {
        if (Files.exists(path) && !Files.isDirectory(path)) {
            throw new FileSystemException(path.toString(), null, "it is in the way of the folder for chunks");
        }
        Path lock = Files.createDirectories(path).toRealPath().resolve(".lock");
        // Closing any channel of a file drops this process's locks on it, so a second claim here must not open it.
        if (!CLAIMED.add(lock)) {
            throw busy();
        }
        try {
            FileChannel channel = locked(lock, monitor);
            return () -> {
                try (channel) {
                    Files.deleteIfExists(lock);
                } finally {
                    CLAIMED.remove(lock);
                }
            };
        } catch (IOException | RuntimeException e) {
            CLAIMED.remove(lock);
            throw e;
        }
    }

    private FileChannel locked(Path lock, Monitor monitor) throws IOException {
        FileChannel channel = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() != null) {
                return channel;
            }
        } catch (IOException e) {
            monitor.notice(path + ": its file system has no locks, so make sure that no other encode is using it");
            return channel;
        }
        channel.close();
        throw busy();
    }

    private FileSystemException busy() {
        return new FileSystemException(path.toString(), null, "another encode to the same output is running");
    }

    /** Each job has its own names, so that a run with a mistyped option destroys nothing. */
    Path chunk(String job, long firstFrame, int rendition) {
        return path.resolve(
                String.format(Locale.ROOT, "%s-%06d%s.mp4", job, firstFrame, rendition == 0 ? "" : "-" + rendition));
    }

    boolean holdsChunksOfOtherThan(String job) throws IOException {
        return ours().stream()
                .map(file -> file.getFileName().toString())
                .anyMatch(name -> name.endsWith(".mp4") && !name.startsWith(job));
    }

    /** Deletes the chunks of every job. */
    void clear() throws IOException {
        for (Path file : ours()) {
            Files.deleteIfExists(file);
        }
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
