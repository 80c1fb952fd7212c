package org.duolux.conformance.internal.vector;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The lists that SPEC.md holds, read from its text so that the suite cannot fall behind it. */
final class Specification {
    private static final Path TEXT = Path.of("../format-spec/SPEC.md");

    private Specification() {}

    /** Each name that has a descriptor at its right. */
    static List<String> syntaxElements() throws IOException {
        return find("(?m)^ *(\\w+)(?:\\[.*])? {2,}(?:u|f|b|bits|bit|int)\\(.*\\)$");
    }

    static List<String> faults() throws IOException {
        return find("(?m)^\\| `([a-z-]+)` \\| (?:payload|picture) \\|");
    }

    /** The faults that the syntax names. */
    static List<String> requirements() throws IOException {
        return find("(?m)require .* else ([a-z-]+)$");
    }

    private static List<String> find(String pattern) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(TEXT))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
