package org.duolux.jobs;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.duolux.format.Limits;
import org.duolux.jobs.internal.join.Remuxer;
import org.duolux.jobs.internal.site.Site;
import org.duolux.media.Progress;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.jspecify.annotations.Nullable;

/**
 * Writes a static site that plays a Duolux file: in HDR where the browser can, and in SDR everywhere else. Nothing is
 * re-encoded. Immutable: each method that takes a value gives a changed copy.
 */
public final class PackageJob {
    private final Path input;
    private final String title;
    private final boolean overwrite;

    private PackageJob(Path input, String title, boolean overwrite) {
        this.input = input;
        this.title = Objects.requireNonNull(title);
        this.overwrite = overwrite;
    }

    public static PackageJob of(Path input) {
        return new PackageJob(input, Site.titleOf(input), false);
    }

    /** The page's title. The default is the file's name. */
    public PackageJob title(String text) {
        return new PackageJob(input, text, overwrite);
    }

    /** Whether the files of an earlier site may be replaced. By default they may not. */
    public PackageJob overwrite(boolean value) {
        return new PackageJob(input, title, value);
    }

    /** Makes the folder if need be. No file takes its name until all are written, and other files there stay. */
    public void writeTo(Path folder, Progress progress) throws IOException {
        var monitor = new Monitor(progress);
        Site.check(input, monitor);
        Map<String, byte[]> files = Site.files(input, title);
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new FileSystemException(folder.toString(), null, "it is not a folder");
        }
        boolean made = !Files.exists(folder);
        Files.createDirectories(folder);
        List<PendingFile> pending = new ArrayList<>();
        try {
            for (String name : Stream.concat(Stream.of(Site.VIDEO), files.keySet().stream())
                    .toList()) {
                PendingFile.checkDistinct(folder.resolve(name), List.of(input));
                pending.add(PendingFile.create(folder.resolve(name), overwrite));
            }
            for (PendingFile file : pending) {
                write(file, files.get(String.valueOf(file.target().getFileName())), monitor);
            }
            for (PendingFile file : pending) {
                file.commit();
            }
        } finally {
            for (PendingFile file : pending) {
                file.close();
            }
            if (made) {
                // Only a folder that is still empty goes.
                folder.toFile().delete();
            }
        }
    }

    private void write(PendingFile file, byte @Nullable [] bytes, Monitor monitor) throws IOException {
        if (bytes != null) {
            Files.write(file.path(), bytes);
        } else if (Site.playsAsItIs(input)) {
            try (OutputStream out = Files.newOutputStream(file.path())) {
                Files.copy(input, out);
            }
        } else {
            Remuxer.copy(input, file, Limits.DEFAULT, monitor);
        }
    }
}
