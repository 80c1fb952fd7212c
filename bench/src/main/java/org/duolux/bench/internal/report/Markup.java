package org.duolux.bench.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Builds HTML and SVG in which a user's text can only be text, and numbers have decimal points in every locale. */
final class Markup {
    private final StringBuilder text = new StringBuilder();

    /** Appends {@code template}, filled in as by {@link String#format}. Strings are escaped; other markup is not. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would put Error Prone on the run-time class path.
    Markup add(String template, Object... values) {
        Object[] escaped = Stream.of(values)
                .map(value -> value instanceof String string ? escape(string) : value)
                .toArray();
        text.append(String.format(Locale.ROOT, template, escaped));
        return this;
    }

    static String styleSheet(String name) throws IOException {
        try (InputStream css = Objects.requireNonNull(Markup.class.getResourceAsStream(name))) {
            return new String(css.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** XML has no place for control characters, even escaped. */
    private static String escape(String string) {
        return string.replaceAll("[\\p{Cntrl}&&[^\n]]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
