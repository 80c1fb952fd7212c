package org.duolux.metrics.internal.compare;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.clip.Summary;

/** A comparison as the maps, lists, strings and numbers of one JSON object, with the pooled scores at its top level. */
public final class JsonReport {
    private JsonReport() {}

    public static Map<String, Object> of(Comparison comparison) {
        Summary summary = comparison.summary();
        Map<String, Object> report = new LinkedHashMap<>();
        report.put("reference", comparison.reference().name());
        report.put("test", comparison.test().name());
        report.put("width", comparison.reference().width());
        report.put("height", comparison.reference().height());
        comparison.scaledFrom().ifPresent(size -> report.put("scaled_from", size.toString()));
        report.put("frames", summary.frames());
        report.put("pixels_per_degree", comparison.viewing().pixelsPerDegree());
        report.put("distance_m", comparison.viewing().distanceMetres());
        summary.pooled().forEach((figure, score) -> report.put(figure.key(), score));
        Map<String, Object> worstFrames = new LinkedHashMap<>();
        summary.worst()
                .forEach((figure, worst) -> worstFrames.put(
                        figure.key(), new TreeMap<>(Map.of("frame", worst.frame(), "score", worst.score()))));
        report.put("worst", worstFrames);
        report.put(
                "per_frame",
                IntStream.range(0, comparison.frames().size())
                        .mapToObj(index -> frame(index, comparison.frames().get(index)))
                        .toList());
        return report;
    }

    private static Map<String, Object> frame(int index, Map<Figure, Double> scores) {
        Map<String, Object> frame = new LinkedHashMap<>(Map.of("frame", index));
        scores.forEach((figure, score) -> frame.put(figure.key(), score));
        return frame;
    }
}
