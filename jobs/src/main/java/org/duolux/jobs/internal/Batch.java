package org.duolux.jobs.internal;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.duolux.jobs.internal.site.Site;
import org.duolux.media.internal.UsageException;

/** Names the output of each of several masters within one folder. */
public final class Batch {
    private Batch() {}

    /**
     * Makes the folder, and gives each master's own name in it, without any place for a frame number.
     *
     * @param extension with its dot; empty for folders
     * @throws UsageException if two would get one name, even in a file system that ignores case
     */
    public static List<Path> outputs(List<String> masters, Path folder, String extension) throws IOException {
        if (String.valueOf(folder.getFileName()).matches("(?i).*\\.(mp4|mkv|mov)") && !Files.isDirectory(folder)) {
            throw new UsageException("several inputs need a folder as their output, not " + folder);
        }
        Map<String, String> taken = new HashMap<>();
        List<Path> outputs = new ArrayList<>();
        for (String master : masters) {
            String name = Site.titleOf(Path.of(master)) + extension;
            String other = taken.put(name.toLowerCase(Locale.ROOT), master);
            if (other != null) {
                throw new UsageException(
                        other + " and " + master + " would both be written to " + folder.resolve(name));
            }
            outputs.add(folder.resolve(name));
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new FileSystemException(folder.toString(), null, "it is not a folder");
        }
        Files.createDirectories(folder);
        return outputs;
    }
}
