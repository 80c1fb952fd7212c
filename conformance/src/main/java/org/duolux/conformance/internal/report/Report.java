package org.duolux.conformance.internal.report;

import java.util.List;
import org.duolux.metrics.internal.compare.TextTable;

/**
 * The outcome of a run.
 *
 * @param subject what was tested, in words
 */
public record Report(String subject, List<Row> rows) {
    /** @param group a vector's profile, or the word for the encoder's cases */
    public record Row(String name, String group, Verdict verdict) {}

    public long count(Verdict.Status status) {
        return rows.stream().filter(row -> row.verdict().status() == status).count();
    }

    /** A run in which everything was skipped has shown nothing, and does not pass. */
    public boolean passed() {
        return count(Verdict.Status.FAIL) == 0 && count(Verdict.Status.PASS) > 0;
    }

    public String table() {
        List<String> titles = List.of("Case", "Group", "Result", "Detail");
        var table = new TextTable(titles.size());
        table.add(titles);
        for (Row row : rows) {
            table.add(List.of(
                    row.name(),
                    row.group(),
                    row.verdict().status().name(),
                    row.verdict().detail()));
        }
        return table + "\n" + subject + ": " + count(Verdict.Status.PASS) + " passed, " + count(Verdict.Status.FAIL)
                + " failed, " + count(Verdict.Status.SKIP) + " skipped\n";
    }
}
