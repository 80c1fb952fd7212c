package org.duolux.conformance.internal.decoding;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command line with places for two files. No shell reads it, so a file's name is never more than text. */
public final class CommandTemplate {
    private static final Pattern WORD = Pattern.compile("(?:[^\\s'\"]++|'[^']*+'|\"[^\"]*+\")++");
    private static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"");
    private static final Pattern PLACE = Pattern.compile("\\{in}|\\{out}");

    private final List<String> words;

    /**
     * Splits at spaces outside quotes. A backslash is itself, as Windows paths need.
     *
     * @throws IllegalArgumentException if a quote is left open or a place is missing
     */
    public CommandTemplate(String line) {
        if (!WORD.matcher(line).replaceAll("").isBlank()) {
            throw new IllegalArgumentException("a quote is left open");
        }
        if (!line.contains("{in}") || !line.contains("{out}")) {
            throw new IllegalArgumentException("it needs both {in} and {out}");
        }
        words = WORD.matcher(line)
                .results()
                .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
                .toList();
    }

    List<String> with(Path in, Path out) {
        return words.stream()
                .map(word -> PLACE.matcher(word)
                        .replaceAll(
                                place -> Matcher.quoteReplacement((place.group().equals("{in}") ? in : out)
                                        .toAbsolutePath()
                                        .toString())))
                .toList();
    }
}
