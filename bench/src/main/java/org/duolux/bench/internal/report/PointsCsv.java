package org.duolux.bench.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.duolux.bench.internal.rd.BenchResult;
import org.duolux.bench.internal.rd.ClipResult;
import org.duolux.bench.internal.rd.RatePoint;
import org.duolux.bench.internal.rd.Series;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.compare.Csv;

/** Every measured point, one to a line. */
public final class PointsCsv {
    private PointsCsv() {}

    public static String of(BenchResult result) {
        List<Figure> figures = result.allFigures();
        List<String> heading = new ArrayList<>(List.of("clip", "codec", "crf", "bytes", "sdr_bytes", "kbit_per_s"));
        figures.forEach(figure -> heading.add(figure.key()));
        heading.addAll(List.of("encode_s", "decode_s"));
        var csv = new StringBuilder(Csv.line(heading));
        for (ClipResult clip : result.clips()) {
            for (Series series : clip.series()) {
                for (RatePoint point : series.points()) {
                    List<String> cells = new ArrayList<>(List.of(
                            Csv.text(clip.name()),
                            Csv.text(series.codec()),
                            point.crfText(),
                            Long.toString(point.bytes()),
                            Long.toString(point.sdrBytes()),
                            String.format(Locale.ROOT, "%.1f", clip.kilobitsPerSecond(point.bytes()))));
                    figures.forEach(figure -> cells.add(Csv.score(figure, point.scores())));
                    cells.add(seconds(point.times().encodeSeconds()));
                    cells.add(seconds(point.times().decodeSeconds()));
                    csv.append(Csv.line(cells));
                }
            }
        }
        return csv.toString();
    }

    private static String seconds(double time) {
        return Double.isNaN(time) ? "" : String.format(Locale.ROOT, "%.3f", time);
    }
}
