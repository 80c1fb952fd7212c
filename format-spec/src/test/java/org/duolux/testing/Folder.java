package org.duolux.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder in which tests run command lines. A line is split at spaces, and "@" stands for the folder. */
public class Folder {
    /** The ffmpeg options that tag a video as HDR10. */
    public static final String PQ_TAGS = " -color_primaries bt2020 -color_trc smpte2084 -colorspace bt2020nc ";

    private final Path folder;

    public Folder(Path folder) {
        this.folder = folder;
    }

    public Path folder() {
        return folder;
    }

    public Path path(String name) {
        return folder.resolve(name);
    }

    /** Runs an outside program, which must succeed. */
    public Programs.Result tool(String line) throws IOException {
        List<String> words = words(line);
        return Programs.run(words.get(0), words.stream().skip(1).toArray());
    }

    public byte[] ffmpeg(String arguments) throws IOException {
        return tool("ffmpeg -v error -y " + arguments).output();
    }

    /** The {@code key=value} lines of ffprobe. */
    public List<String> probe(String arguments) throws IOException {
        return tool("ffprobe -v error -of default=nw=1 " + arguments)
                .text()
                .lines()
                .toList();
    }

    /** When ffprobe says that each picture is shown, in seconds. */
    public double[] times(String name) throws IOException {
        return probe("-select_streams v -show_entries frame=pts_time @" + name).stream()
                .filter(line -> line.startsWith("pts_time="))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf('=') + 1)))
                .toArray();
    }

    /** The command that starts a class in a new JVM, set up to start quickly. */
    public static List<String> java(Class<?> main, String... options) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(options));
        command.add(main.getName());
        return command;
    }

    public List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    protected List<String> words(String line) {
        return Pattern.compile(" +")
                .splitAsStream(line)
                .map(word -> word.replace("@", folder + File.separator))
                .toList();
    }
}
