package org.duolux.bench.internal.report;

import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.duolux.bench.internal.rd.BdTable;
import org.duolux.bench.internal.rd.BenchResult;
import org.duolux.bench.internal.rd.ClipResult;
import org.duolux.bench.internal.rd.Measurement;
import org.duolux.bench.internal.rd.RatePoint;
import org.duolux.bench.internal.rd.Series;
import org.duolux.bench.internal.rd.Simulcast;
import org.duolux.bench.internal.rd.WorstCrop;
import org.duolux.media.internal.MasterInfo;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.vdp.MapPainter;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/** A run as one page that needs no other file, no script and no network. */
public final class HtmlReport {
    private HtmlReport() {}

    public static String of(BenchResult result) throws IOException {
        var page = new Markup();
        page.add("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
        page.add("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        page.add("<title>Duolux: rate and distortion</title>\n");
        page.add("<style>\n%s%s</style>\n", Markup.styleSheet("report.css"), Markup.styleSheet("plot.css"));
        page.add("</head>\n<body>\n<h1>Rate and distortion</h1>\n");
        result.provenance().failures().forEach(failure -> page.add("<p class=\"failure\">%s</p>\n", failure));
        addTable(page, BdTable.of(result));
        for (ClipResult clip : result.clips()) {
            addCurves(page, clip, result.figures());
            addTimes(page, clip);
            addCrops(page, clip);
            addMaps(page, clip, result.viewing());
        }
        addProvenance(page, result);
        return page.add("</body>\n</html>\n").toString();
    }

    private static void addTable(Markup page, BdTable table) {
        page.add("<p>BD-rate is the extra bytes that a setting needs at equal quality, so negative is a saving. ");
        page.add("The last column is its size beside an SDR stream plus an HDR10 stream that are each as good.</p>\n");
        page.add("<div class=\"wide\"><table>\n");
        addRow(page, "th", table.heading(), BdTable.TEXT_COLUMNS);
        table.rows().forEach(row -> addRow(page, "td", row, BdTable.TEXT_COLUMNS));
        page.add("</table></div>\n");
        for (int i = 0; i < table.notes().size(); i++) {
            page.add("<p class=\"note\">[%d] %s</p>\n", i + 1, table.notes().get(i));
        }
    }

    private static void addRow(Markup page, String tag, List<String> cells, int textColumns) {
        page.add("<tr>");
        for (int i = 0; i < cells.size(); i++) {
            page.add("<%1$s class=\"%2$s\">%3$s</%1$s>", tag, i < textColumns ? "name" : "figure", cells.get(i));
        }
        page.add("</tr>\n");
    }

    private static void addCurves(Markup page, ClipResult clip, List<Figure> figures) {
        MasterInfo info = clip.info();
        page.add("<h2>%s</h2>\n", clip.name());
        page.add(
                "<p class=\"note\">%dx%d, %d %s at %s a second</p>\n<ul class=\"legend\">\n",
                info.width(), info.height(), clip.frames(), clip.frames() == 1 ? "frame" : "frames", info.frameRate());
        List<Line> lines = Line.of(clip);
        clip.settings().stream()
                .flatMap(setting -> Simulcast.of(setting, clip.anchors().get(0)).stream())
                .findFirst()
                .ifPresent(both -> lines.add(Line.dotted(both)));
        for (Line line : lines) {
            page.add(
                    "<li><svg width=\"30\" height=\"12\">%s</svg> %s</li>\n",
                    line.key(), line.series().codec());
        }
        page.add("</ul>\n<div class=\"panels\">\n");
        figures.forEach(figure -> page.add("%s", Plot.draw(clip, figure, lines, true)));
        page.add("</div>\n");
    }

    private static void addTimes(Markup page, ClipResult clip) {
        page.add("<h3>Time</h3>\n<p class=\"note\">Seconds by the wall clock, as the median of each curve's points, ");
        page.add("from the master to the coded files and from those to linear light.</p>\n<table>\n");
        addRow(page, "th", List.of("Codec", "Encode", "Decode"), 1);
        for (Measurement sample : clip.samples()) {
            Series series = clip.series().stream()
                    .filter(one -> one.codec().equals(sample.codec()))
                    .findFirst()
                    .orElseThrow();
            String encode = median(series, RatePoint.Times::encodeSeconds);
            addRow(page, "td", List.of(series.codec(), encode, median(series, RatePoint.Times::decodeSeconds)), 1);
        }
        page.add("</table>\n");
    }

    private static String median(Series series, ToDoubleFunction<RatePoint.Times> time) {
        double[] sorted = series.points().stream()
                .map(RatePoint::times)
                .mapToDouble(time)
                .sorted()
                .toArray();
        return String.format(Locale.ROOT, "%.2f", (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2);
    }

    private static void addCrops(Markup page, ClipResult clip) {
        page.add("<h3>The worst of each curve</h3>\n<p class=\"note\">The square with the most error in the frame ");
        page.add("with the lowest PU21-PSNR, for the points closest in rate. The master is on the left, and both ");
        page.add("are exposed for its square.</p>\n<div class=\"panels maps crops\">\n");
        for (Measurement sample : clip.samples()) {
            WorstCrop crop = sample.crop();
            Markup caption = new Markup()
                    .add("Frame %d: %.1f dB, at %d, %d", crop.frame(), crop.decibels(), crop.left(), crop.top());
            addFigure(page, clip, sample, "The master beside the decoded picture", crop.png(), caption);
        }
        page.add("</div>\n");
    }

    private static void addMaps(Markup page, ClipResult clip, ViewingConditions viewing) {
        page.add("<h3>Where a difference is seen</h3>\n");
        page.add("<p class=\"note\">HDR-VDP at %s, for the points closest in rate. Probability:", viewing.describe());
        for (MapPainter.Stop stop : MapPainter.SCALE) {
            page.add(" <span class=\"swatch\" style=\"background:#%06x\"></span>%.2f", stop.rgb(), stop.probability());
        }
        page.add("</p>\n<div class=\"panels maps\">\n");
        for (Measurement sample : clip.samples()) {
            Measurement.SampleMap map = sample.map();
            Markup caption =
                    new Markup().add("Frame %d: %.1f %% of pixels at 0.75 or more", map.frame(), map.percentVisible());
            addFigure(page, clip, sample, "HDR-VDP map", map.png(), caption);
        }
        page.add("</div>\n");
    }

    private static void addFigure(
            Markup page, ClipResult clip, Measurement sample, String alternative, byte[] png, Markup caption) {
        page.add(
                "<figure><img alt=\"%s\" src=\"data:image/png;base64,%s\">\n",
                alternative, Base64.getEncoder().encodeToString(png));
        page.add(
                "<figcaption><b>%s</b>, CRF %s, %.0f kbit/s<br>%s</figcaption></figure>\n",
                sample.codec(),
                sample.point().crfText(),
                clip.kilobitsPerSecond(sample.point().bytes()),
                caption);
    }

    private static void addProvenance(Markup page, BenchResult result) {
        BenchResult.Provenance provenance = result.provenance();
        page.add("<h2>How this was made</h2>\n<dl>\n");
        addTerm(page, "command", provenance.command());
        provenance.environment().forEach((name, value) -> addTerm(page, name, value));
        page.add("</dl>\n<h3>Settings</h3>\n<dl>\n");
        provenance.settings().forEach((name, value) -> addTerm(page, name, value));
        page.add("</dl>\n<h3>Inputs, as SHA-256</h3>\n<dl>\n");
        for (ClipResult clip : result.clips()) {
            page.add(
                    "<dt>%s</dt><dd>files: %s<br>pictures: %s</dd>\n",
                    clip.name(), clip.digests().files(), clip.digests().pictures());
        }
        page.add("</dl>\n");
    }

    private static void addTerm(Markup page, String name, String value) {
        page.add("<dt>%s</dt><dd>%s</dd>\n", name, value);
    }
}
