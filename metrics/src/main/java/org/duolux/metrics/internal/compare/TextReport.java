package org.duolux.metrics.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.duolux.media.internal.MasterInfo;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.clip.Summary;

/** A comparison for people. */
public final class TextReport {
    private TextReport() {}

    /** What was compared and how it was viewed, each frame's scores if asked for, then the pooled scores. */
    public static String of(Comparison comparison, boolean perFrame) {
        MasterInfo reference = comparison.reference();
        long frames = comparison.summary().frames();
        var heading = new TextTable(2);
        heading.add(List.of("Reference", reference.name()));
        heading.add(List.of(
                "Test",
                comparison.test().name()
                        + comparison
                                .scaledFrom()
                                .map(size -> ", scaled up from " + size)
                                .orElse("")));
        heading.add(List.of(
                "Size",
                reference.width() + "x" + reference.height() + ", " + frames + (frames == 1 ? " frame" : " frames")));
        heading.add(List.of("Viewing", comparison.viewing().describe()));
        return heading + "\n" + (perFrame ? frameScores(comparison) + "\n" : "") + pooledScores(comparison.summary());
    }

    private static TextTable frameScores(Comparison comparison) {
        Set<Figure> figures = comparison.summary().worst().keySet();
        var table = new TextTable(0);
        table.add(Stream.concat(Stream.of("frame"), figures.stream().map(Figure::key))
                .toList());
        for (int i = 0; i < comparison.frames().size(); i++) {
            Map<Figure, Double> scores = comparison.frames().get(i);
            table.add(Stream.concat(
                            Stream.of(Integer.toString(i)), figures.stream().map(f -> Csv.score(f, scores)))
                    .toList());
        }
        return table;
    }

    private static TextTable pooledScores(Summary summary) {
        boolean still = summary.frames() == 1;
        var table = new TextTable(1);
        if (!still) {
            table.add(List.of("", "clip", "worst", "at frame"));
        }
        summary.pooled().forEach((figure, score) -> {
            List<String> row = new ArrayList<>(List.of(figure.title(), figure.format(score)));
            Summary.Worst worst = summary.worst().get(figure);
            if (worst != null && !still) {
                row.addAll(List.of(figure.format(worst.score()), Long.toString(worst.frame())));
            }
            table.add(row);
        });
        return table;
    }
}
