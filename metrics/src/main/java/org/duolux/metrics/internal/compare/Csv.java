package org.duolux.metrics.internal.compare;

import java.util.List;
import java.util.Map;
import org.duolux.metrics.internal.clip.Figure;

/** Cells and lines of comma-separated values (RFC 4180). */
public final class Csv {
    /** A spreadsheet takes a cell that starts with one of these for a formula. */
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private Csv() {}

    /** A cell that stays text: quoted where it must be, and behind an apostrophe if it looks like a formula. */
    public static String text(String text) {
        String inert = !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        boolean plain = inert.chars().noneMatch(c -> c == '"' || c == ',' || c == ';' || c < ' ');
        return plain ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }

    /** A score's cell, empty if the figure is absent. */
    public static String score(Figure figure, Map<Figure, Double> scores) {
        Double score = scores.get(figure);
        return score == null ? "" : figure.format(score);
    }

    public static String line(List<String> cells) {
        return String.join(",", cells) + "\n";
    }
}
