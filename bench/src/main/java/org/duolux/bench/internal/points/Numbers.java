package org.duolux.bench.internal.points;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads numbers as a spreadsheet writes them in any country.
 *
 * @param decimalMark that of the file, if its cells show which it is
 */
record Numbers(Optional<Character> decimalMark) {
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /** What may be a whole number with its thousands apart, or may have three decimals. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,' \u2019\u202f\u2009])\\d{3}(?:\\1\\d{3})*((?!\\1)[.,]\\d*)?");

    /** Finds the decimal mark from cells that are always under a thousand, such as scores. */
    static Numbers judgedBy(Stream<String> smallNumbers) {
        List<String> cells = smallNumbers.toList();
        List<Character> marks = Stream.of('.', ',')
                .filter(mark -> cells.stream().anyMatch(cell -> cell.indexOf(mark) >= 0))
                .toList();
        return new Numbers(marks.size() == 1 ? Optional.of(marks.get(0)) : Optional.empty());
    }

    /** A number under a thousand, in which a comma or a point can only be the decimal mark. */
    static double small(String cell) {
        String plain = cell.replace(',', '.').replace('\u2212', '-');
        double value = PLAIN.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("is not a number");
        }
        return value;
    }

    /**
     * A number whose thousands may be set apart.
     *
     * @param whole whether it is a count, so that three digits after a mark cannot be decimals unless they are zeros
     * @throws IllegalArgumentException with the rest of a sentence about the cell
     */
    double large(String cell, boolean whole) {
        if (AMBIGUOUS.matcher(cell).matches() && (!whole || cell.endsWith("000"))) {
            char mark = decimalMark.orElseThrow(
                    () -> new IllegalArgumentException("may have decimals or thousands; write it without grouping"));
            if (cell.indexOf(mark) >= 0) {
                return small(cell);
            }
        }
        var grouped = GROUPED.matcher(cell);
        return small(grouped.matches() ? cell.replace(grouped.group(1), "") : cell);
    }
}
