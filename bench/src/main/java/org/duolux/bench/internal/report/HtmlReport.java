package org.duolux.bench.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import org.duolux.bench.internal.rd.BdTable;
import org.duolux.bench.internal.rd.BenchResult;
import org.duolux.bench.internal.rd.ClipResult;
import org.duolux.bench.internal.rd.Simulcast;
import org.duolux.media.internal.MasterInfo;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.vdp.MapPainter;
import org.duolux.metrics.internal.vdp.ViewingConditions;

/** A run as one page that needs no other file, no script and no network. */
public final class HtmlReport {
    /** From the palette of Okabe and Ito, which colour-blind readers can tell apart. */
    private static final List<String> SETTING_COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

    private static final List<String> ANCHOR_COLOURS = List.of("#222222", "#999999");

    private HtmlReport() {}

    public static String of(BenchResult result) throws IOException {
        var page = new Markup();
        page.add("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
        page.add("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        page.add("<title>Duolux: rate and distortion</title>\n<style>\n%s</style>\n</head>\n<body>\n", styleSheet());
        page.add("<h1>Rate and distortion against HDR10</h1>\n");
        addTable(page, BdTable.of(result));
        for (ClipResult clip : result.clips()) {
            addCurves(page, clip, result.figures());
            addMaps(page, clip, result.viewing());
        }
        return page.add("</body>\n</html>\n").toString();
    }

    private static String styleSheet() throws IOException {
        try (InputStream css = Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            return new String(css.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static void addTable(Markup page, BdTable table) {
        page.add("<p>BD-rate is the extra bytes that a setting needs at equal quality, so negative is a saving. ");
        page.add("The last column is its size beside an SDR stream plus an HDR10 stream that are each as good.</p>\n");
        page.add("<div class=\"wide\"><table>\n");
        addRow(page, "th", table.heading());
        table.rows().forEach(row -> addRow(page, "td", row));
        page.add("</table></div>\n");
        for (int i = 0; i < table.notes().size(); i++) {
            page.add("<p class=\"note\">[%d] %s</p>\n", i + 1, table.notes().get(i));
        }
    }

    private static void addRow(Markup page, String tag, List<String> cells) {
        page.add("<tr>");
        for (int i = 0; i < cells.size(); i++) {
            page.add(
                    "<%1$s class=\"%2$s\">%3$s</%1$s>",
                    tag, i < BdTable.TEXT_COLUMNS ? "name" : "figure", cells.get(i));
        }
        page.add("</tr>\n");
    }

    private static void addCurves(Markup page, ClipResult clip, List<Figure> figures) {
        MasterInfo info = clip.info();
        page.add("<h2>%s</h2>\n", clip.name());
        page.add(
                "<p class=\"note\">%dx%d, %d %s at %s a second</p>\n<ul class=\"legend\">\n",
                info.width(), info.height(), clip.frames(), clip.frames() == 1 ? "frame" : "frames", info.frameRate());
        List<Plot.Line> lines = lines(clip);
        for (Plot.Line line : lines) {
            page.add(
                    "<li><svg width=\"30\" height=\"10\"><polyline points=\"0,5 30,5\" stroke=\"%s\""
                            + " stroke-dasharray=\"%s\"/></svg> %s</li>\n",
                    line.colour(), line.dashes(), line.series().codec());
        }
        page.add("</ul>\n<div class=\"panels\">\n");
        figures.forEach(figure -> page.add("%s", Plot.draw(clip, figure, lines)));
        page.add("</div>\n");
    }

    private static List<Plot.Line> lines(ClipResult clip) {
        List<Plot.Line> lines = new ArrayList<>();
        for (int i = 0; i < clip.settings().size(); i++) {
            lines.add(new Plot.Line(clip.settings().get(i), SETTING_COLOURS.get(i % SETTING_COLOURS.size()), "none"));
        }
        for (int i = 0; i < clip.anchors().size(); i++) {
            lines.add(new Plot.Line(clip.anchors().get(i), ANCHOR_COLOURS.get(i % ANCHOR_COLOURS.size()), "7 4"));
        }
        clip.settings().stream()
                .flatMap(setting -> Simulcast.of(setting, clip.anchors().get(0)).stream())
                .findFirst()
                .ifPresent(both -> lines.add(new Plot.Line(both, ANCHOR_COLOURS.get(0), "2 4")));
        return lines;
    }

    private static void addMaps(Markup page, ClipResult clip, ViewingConditions viewing) {
        page.add("<h3>Where a difference is seen</h3>\n");
        page.add("<p class=\"note\">HDR-VDP at %s, for the points closest in rate. Probability:", viewing.describe());
        for (MapPainter.Stop stop : MapPainter.SCALE) {
            page.add(" <span class=\"swatch\" style=\"background:#%06x\"></span>%.2f", stop.rgb(), stop.probability());
        }
        page.add("</p>\n<div class=\"panels maps\">\n");
        for (ClipResult.SampleMap map : clip.maps()) {
            page.add(
                    "<figure><img alt=\"HDR-VDP map\" src=\"data:image/png;base64,%s\">\n",
                    Base64.getEncoder().encodeToString(map.png()));
            page.add(
                    "<figcaption><b>%s</b>, CRF %s, %.0f kbit/s<br>Frame %d: %.1f %% of pixels at 0.75 or more"
                            + "</figcaption></figure>\n",
                    map.codec(),
                    map.point().crfText(),
                    clip.kilobitsPerSecond(map.point().bytes()),
                    map.frame(),
                    map.percentVisible());
        }
        page.add("</div>\n");
    }
}
