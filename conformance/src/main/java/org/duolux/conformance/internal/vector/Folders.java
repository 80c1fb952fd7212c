package org.duolux.conformance.internal.vector;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes the folders into which the suite writes. */
public final class Folders {
    private Folders() {}

    /** A file in the way is not reported as an output that exists, since leave to overwrite would not help. */
    public static void create(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new FileSystemException(folder.toString(), null, "it is not a folder");
        }
        Files.createDirectories(folder);
    }
}
