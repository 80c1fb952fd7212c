package org.duolux.bench.internal.codec;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An outside program and its arguments, with places such as {@code {in}}. No shell reads it. */
public record Command(List<String> words) {
    /** A place, and what follows it of a file's name. */
    private static final Pattern PLACE = Pattern.compile("(?<!\\$)\\{([a-z]+)}([\\w.%#]*)");

    private static final int TAIL_BYTES = 2000;
    private static final int QUOTED_LINES = 2;
    private static final int QUOTED_LETTERS = 300;

    /** @throws IllegalArgumentException if there is no program */
    public Command {
        if (words.isEmpty()) {
            throw new IllegalArgumentException("a command cannot be empty");
        }
    }

    /** The names of the places that it has. */
    Set<String> places() {
        return found().map(place -> place.group(1)).collect(Collectors.toCollection(TreeSet::new));
    }

    /** What follows the first such place, such as {@code .y4m}. */
    String extensionAfter(String name) {
        return found().filter(place -> place.group(1).equals(name))
                .map(place -> place.group(2))
                .findFirst()
                .orElse("");
    }

    private Stream<MatchResult> found() {
        return words.stream().flatMap(word -> PLACE.matcher(word).results());
    }

    /** Runs it to its end, with all that it prints going to {@code log}. */
    void run(Map<String, String> values, Path log) throws IOException {
        List<String> filled = words.stream()
                .map(word -> PLACE.matcher(word)
                        .replaceAll(place -> Matcher.quoteReplacement(
                                values.getOrDefault(place.group(1), "{" + place.group(1) + "}") + place.group(2))))
                .toList();
        Process process;
        try {
            process = new ProcessBuilder(filled)
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
        } catch (IOException e) {
            String cause =
                    String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
            throw new IOException(program() + " cannot be started: " + cause.replaceFirst("^error=\\d+, ", ""), e);
        }
        int status = await(process);
        if (status != 0) {
            throw new IOException(program() + " ended with status " + status + lastWords(log));
        }
    }

    String program() {
        return words.get(0);
    }

    /** An encoder that was left behind by an interrupted run could go on for hours. */
    private static int await(Process process) throws IOException {
        var stopper = new Thread(() -> stop(process), "duolux-command-cleanup");
        try {
            Runtime.getRuntime().addShutdownHook(stopper);
            process.getOutputStream().close();
            int status = process.waitFor();
            Runtime.getRuntime().removeShutdownHook(stopper);
            return status;
        } catch (IllegalStateException exiting) {
            stop(process);
            throw new InterruptedIOException("the run was interrupted");
        } catch (InterruptedException e) {
            stop(process);
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the run was interrupted");
        }
    }

    private static void stop(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    /** Many programs give the cause and then a last line that only says that they failed. */
    private static String lastWords(Path log) throws IOException {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.max(Files.size(log) - TAIL_BYTES, 0));
            List<String> lines = new String(in.readNBytes(TAIL_BYTES), StandardCharsets.UTF_8)
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .toList();
            String text = String.join(" / ", lines.subList(Math.max(lines.size() - QUOTED_LINES, 0), lines.size()));
            return text.isEmpty() ? "" : ": " + text.substring(Math.max(text.length() - QUOTED_LETTERS, 0));
        }
    }

    /** As it could be typed. */
    @Override
    public String toString() {
        return words.stream()
                .map(word -> word.matches("[\\w.,:=+%/{}@-]+") ? word : "'" + word.replace("'", "'\"'\"'") + "'")
                .collect(Collectors.joining(" "));
    }
}
