package org.duolux.media.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * An output that is written under a temporary name beside its target and renamed when complete, so that the target is
 * never half-written. The temporary file goes when this is closed uncommitted or when the program is interrupted.
 */
public final class PendingFile implements Closeable {
    private static final Set<Path> UNFINISHED = new HashSet<>();
    private static boolean exiting;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(PendingFile::deleteUnfinished, "duolux-cleanup"));
    }

    private final Path target;
    private final Path temporary;
    private final boolean overwrite;

    private PendingFile(Path target, Path temporary, boolean overwrite) {
        this.target = target;
        this.temporary = temporary;
        this.overwrite = overwrite;
    }

    /**
     * Creates the empty temporary file.
     *
     * @throws FileAlreadyExistsException if the target exists and may not be replaced
     */
    public static PendingFile create(Path target, boolean overwrite) throws IOException {
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new FileSystemException(target.toString(), null, "it is not a regular file");
        }
        if (!overwrite && Files.exists(target)) {
            throw new FileAlreadyExistsException(target.toString());
        }
        Path temporary = target.resolveSibling(
                ".duolux-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        synchronized (UNFINISHED) {
            if (exiting) {
                throw new InterruptedIOException("the program is ending");
            }
            try {
                Files.createFile(temporary);
            } catch (NoSuchFileException e) {
                throw new FileSystemException(target.toString(), null, "its folder does not exist");
            } catch (AccessDeniedException e) {
                throw new AccessDeniedException(target.toString());
            }
            UNFINISHED.add(temporary);
        }
        return new PendingFile(target, temporary, overwrite);
    }

    /** Refuses at once an output that could not be created after long work. */
    public static void check(Path target, boolean overwrite) throws IOException {
        create(target, overwrite).close();
    }

    /** Refuses to write over an input, even where files may be replaced. */
    public static void checkDistinct(Path target, List<Path> inputs) throws IOException {
        for (Path input : Files.exists(target) ? inputs : List.<Path>of()) {
            if (Files.exists(input) && Files.isSameFile(input, target)) {
                throw new FileSystemException(
                        target.toString(), null, "the output is also an input; choose another name");
            }
        }
    }

    /** Where to write. */
    public Path path() {
        return temporary;
    }

    public Path target() {
        return target;
    }

    /** Gives the file its final name. */
    public void commit() throws IOException {
        if (overwrite) {
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } else {
            Files.move(temporary, target);
        }
        close();
    }

    @Override
    public void close() throws IOException {
        synchronized (UNFINISHED) {
            if (UNFINISHED.remove(temporary)) {
                Files.deleteIfExists(temporary);
            }
        }
    }

    private static void deleteUnfinished() {
        synchronized (UNFINISHED) {
            exiting = true;
            UNFINISHED.forEach(path -> path.toFile().delete());
        }
    }
}
