package org.duolux.metrics.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.duolux.metrics.internal.clip.Figure;

/** A comparison as a table: a line for each frame, then one whose frame is {@code all} for the pooled scores. */
public final class CsvReport {
    private CsvReport() {}

    public static String of(Comparison comparison) {
        List<String> heading =
                new ArrayList<>(List.of("reference", "test", "pixels_per_degree", "distance_m", "frame"));
        comparison.summary().pooled().keySet().forEach(figure -> heading.add(figure.key()));
        var csv = new StringBuilder(Csv.line(heading));
        for (int i = 0; i < comparison.frames().size(); i++) {
            csv.append(line(comparison, Integer.toString(i), comparison.frames().get(i)));
        }
        return csv.append(line(comparison, "all", comparison.summary().pooled()))
                .toString();
    }

    private static String line(Comparison comparison, String frame, Map<Figure, Double> scores) {
        List<String> cells = new ArrayList<>(List.of(
                Csv.text(comparison.reference().name()),
                Csv.text(comparison.test().name()),
                String.format(Locale.ROOT, "%.2f", comparison.viewing().pixelsPerDegree()),
                Double.toString(comparison.viewing().distanceMetres()),
                frame));
        comparison.summary().pooled().keySet().forEach(figure -> cells.add(Csv.score(figure, scores)));
        return Csv.line(cells);
    }
}
