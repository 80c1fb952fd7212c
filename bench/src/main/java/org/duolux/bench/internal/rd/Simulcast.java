package org.duolux.bench.internal.rd;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.duolux.metrics.internal.clip.Figure;

/**
 * The alternative to two layers: sending an SDR stream and an HDR10 stream. The SDR stream is the two-layer file's own
 * base, and the HDR10 stream is read off the anchor's curve at the PU21-PSNR that the file reached, so both pictures
 * are as good as the file's.
 */
public final class Simulcast {
    /** How far the anchor's curve may be continued below its lowest point. */
    private static final double EXTRAPOLATION_DECIBELS = 2;

    private Simulcast() {}

    /** A point for each of the setting's; none if it has no SDR layer or the anchor's points make no curve. */
    public static Optional<Series> of(Series setting, Series anchor) {
        if (setting.points().isEmpty()
                || setting.points().stream()
                        .anyMatch(point -> point.sdrBytes() == 0 || Double.isNaN(point.score(Figure.PU_PSNR)))) {
            return Optional.empty();
        }
        RateCurve hdr10;
        try {
            hdr10 = anchor.curve(Figure.PU_PSNR);
        } catch (IllegalArgumentException noCurve) {
            return Optional.empty();
        }
        List<RatePoint> points = new ArrayList<>();
        for (RatePoint point : setting.points()) {
            double reached = point.score(Figure.PU_PSNR);
            // Above its top point the anchor is charged only for that point, which errs in its favour.
            double decibels =
                    Math.min(Math.max(reached, hdr10.lowestQuality() - EXTRAPOLATION_DECIBELS), hdr10.highestQuality());
            long bytes = point.sdrBytes() + Math.round(hdr10.rateAt(decibels));
            points.add(new RatePoint(point.crf(), bytes, point.sdrBytes(), Map.of(Figure.PU_PSNR, reached)));
        }
        return Optional.of(new Series("SDR + " + anchor.codec(), points));
    }

    /** The setting's bytes as a percentage of the two streams', averaged over its points. */
    static double sharePercent(Series setting, Series simulcast) {
        return IntStream.range(0, setting.points().size())
                .mapToDouble(i -> 100.0
                        * setting.points().get(i).bytes()
                        / simulcast.points().get(i).bytes())
                .average()
                .orElseThrow();
    }
}
