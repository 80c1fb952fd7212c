package org.duolux.bench.internal.rd;

import java.util.List;
import java.util.Map;
import org.duolux.metrics.internal.clip.Figure;

/**
 * The points of one codec that were measured elsewhere.
 *
 * @param file where they came from
 */
public record ImportedCurve(String name, String file, List<Row> rows) {
    private static final double BYTES_PER_KILOBIT = 125;

    /**
     * One point.
     *
     * @param clip the name of one of the run's inputs
     * @param crf NaN if it is not given
     * @param rate in bytes, or else in kbit/s
     */
    public record Row(
            String clip, double crf, double rate, boolean inBytes, long sdrBytes, Map<Figure, Double> scores) {}

    Series on(String clip, double seconds) {
        return new Series(
                name,
                rows.stream()
                        .filter(row -> row.clip.equals(clip))
                        .map(row -> new RatePoint(
                                row.crf,
                                Math.max(Math.round(row.rate * (row.inBytes ? 1 : BYTES_PER_KILOBIT * seconds)), 1),
                                row.sdrBytes,
                                row.scores))
                        .toList());
    }
}
