package org.duolux.bench.internal.rd;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.duolux.metrics.internal.clip.Figure;

/** The points of one codec on one clip. */
public record Series(String codec, List<RatePoint> points) {
    /** The curve for one figure; an {@link IllegalArgumentException} says why there is none. */
    RateCurve curve(Figure figure) {
        return new RateCurve(points.stream()
                .filter(point -> point.scores().containsKey(figure))
                .map(point -> new RateCurve.Point((double) point.bytes(), point.quality(figure)))
                .toList());
    }

    /** The index of the point whose size is closest to {@code bytes}, as a ratio. */
    int nearest(long bytes) {
        return points.indexOf(Collections.min(
                points, Comparator.comparingDouble(p -> Math.abs(Math.log((double) p.bytes() / bytes)))));
    }
}
