package org.duolux.jobs.internal.site;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.duolux.media.internal.PendingFile;

/** The folder of a site that is being written. No file takes its name until all are whole. */
final class SiteFolder implements Closeable {
    static final String MASTER_PLAYLIST = "master.m3u8";
    static final String MANIFEST = "manifest.mpd";
    static final List<String> PLAYER = List.of("duolux-player.js", "THIRD-PARTY.txt");

    private static final Pattern TRACK_FILE =
            Pattern.compile("(video|sound|subtitles)-\\d+-((dash-)?init\\.mp4|\\d+\\.m4s|list\\.m3u8|cues\\.vtt)");

    private final Path folder;
    private final boolean overwrite;
    private final List<PendingFile> pending = new ArrayList<>();

    /** The folders that were not there before, from the innermost outwards. */
    private final List<Path> made = new ArrayList<>();

    /** Refuses a folder that has any file of a site, unless that may be replaced and is none of the inputs. */
    SiteFolder(Path folder, boolean overwrite, List<Path> inputs) throws IOException {
        this.folder = folder;
        this.overwrite = overwrite;
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new FileSystemException(folder.toString(), null, "it is not a folder");
        }
        for (Path level = folder.toAbsolutePath(); level != null && !Files.exists(level); level = level.getParent()) {
            made.add(level);
        }
        try {
            Files.createDirectories(folder);
            PendingFile.check(folder.resolve(Site.PAGE), overwrite);
            for (Path earlier : siteFiles()) {
                PendingFile.checkDistinct(earlier, inputs);
                PendingFile.check(earlier, overwrite);
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Whether a site may have a file of this name. */
    static boolean isOurs(String name) {
        return List.of(Site.PAGE, MASTER_PLAYLIST, MANIFEST).contains(name)
                || PLAYER.contains(name)
                || TRACK_FILE.matcher(name).matches();
    }

    private List<Path> siteFiles() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> isOurs(String.valueOf(file.getFileName())))
                    .sorted(Comparator.naturalOrder())
                    .toList();
        }
    }

    OutputStream open(String name) throws IOException {
        PendingFile file = PendingFile.create(folder.resolve(name), overwrite);
        pending.add(file);
        return new BufferedOutputStream(Files.newOutputStream(file.path()));
    }

    void write(String name, byte[] bytes) throws IOException {
        try (OutputStream out = open(name)) {
            out.write(bytes);
        }
    }

    void write(String name, String text) throws IOException {
        write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Names the files in the order that they were written, and then removes what is left of an earlier site. */
    void commit() throws IOException {
        Set<Path> stale = new HashSet<>(overwrite ? siteFiles() : List.of());
        for (PendingFile file : pending) {
            file.commit();
            stale.remove(file.target());
        }
        for (Path file : stale) {
            Files.deleteIfExists(file);
        }
    }

    @Override
    public void close() throws IOException {
        for (PendingFile file : pending) {
            file.close();
        }
        // Only a folder that is still empty goes.
        made.forEach(level -> level.toFile().delete());
    }
}
