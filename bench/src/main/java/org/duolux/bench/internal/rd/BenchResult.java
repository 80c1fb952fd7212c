package org.duolux.bench.internal.rd;

import java.util.List;
import java.util.Map;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/**
 * A whole run. Every clip has the same settings and anchors, in the same order.
 *
 * @param figures those by which the curves are compared
 */
public record BenchResult(
        List<Figure> figures, ViewingConditions viewing, List<ClipResult> clips, Provenance provenance) {
    /**
     * What is needed to repeat a run, or to trust it.
     *
     * @param environment versions and the machine, by name
     * @param settings by the name of the curve
     * @param failures a line for each thing that was asked for and is missing
     */
    public record Provenance(
            String command, Map<String, String> environment, Map<String, String> settings, List<String> failures) {}

    /** Every figure of the metrics that were measured. */
    public List<Figure> allFigures() {
        return figures.stream()
                .flatMap(figure -> figure.metric().figures().stream())
                .toList();
    }
}
