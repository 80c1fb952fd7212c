package org.duolux.media.internal;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** A temporary folder of plain files, removed when closed or when the program is interrupted. */
public final class ScratchFolder implements Closeable {
    private final Path path;
    private final Thread cleanup = new Thread(this::delete, "duolux-scratch-cleanup");

    public ScratchFolder() throws IOException {
        this(Files.createTempDirectory("duolux"));
    }

    /** One on the disk of an output, which has room for such files. */
    public static ScratchFolder beside(Path output) throws IOException {
        Path parent =
                Objects.requireNonNullElse(output.toAbsolutePath().normalize().getParent(), output);
        return new ScratchFolder(Files.createTempDirectory(
                Files.isDirectory(output) ? output : Files.createDirectories(parent), ".duolux-"));
    }

    private ScratchFolder(Path folder) {
        path = folder;
        Runtime.getRuntime().addShutdownHook(cleanup);
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        delete();
        try {
            Runtime.getRuntime().removeShutdownHook(cleanup);
        } catch (IllegalStateException alreadyExiting) {
            // The hook is running, and finds nothing left to delete.
        }
    }

    private void delete() {
        Stream.ofNullable(path.toFile().listFiles()).flatMap(Stream::of).forEach(File::delete);
        path.toFile().delete();
    }
}
