package org.duolux.bench.internal.rd;

import java.util.List;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/**
 * A whole run. Every clip has the same settings and anchors, in the same order.
 *
 * @param figures those by which the curves are compared
 */
public record BenchResult(List<Figure> figures, ViewingConditions viewing, List<ClipResult> clips) {}
