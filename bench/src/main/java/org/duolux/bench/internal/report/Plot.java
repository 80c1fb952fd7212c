package org.duolux.bench.internal.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.duolux.bench.internal.rd.ClipResult;
import org.duolux.bench.internal.rd.RatePoint;
import org.duolux.bench.internal.rd.Series;
import org.duolux.metrics.internal.clip.Figure;

/** One figure against bit rate, as SVG: it stays sharp at any size, and needs no fonts on the machine that draws it. */
final class Plot {
    private static final int WIDTH = 560;
    private static final int HEIGHT = 380;
    private static final int LEFT = 64;
    private static final int RIGHT = WIDTH - 16;
    private static final int TOP = 12;
    private static final int BOTTOM = HEIGHT - 48;

    private final ClipResult clip;
    private final Figure figure;
    private final Axis rates;
    private final Axis scores;

    /** A series and how to draw it; {@code dashes} is an SVG dash array. */
    record Line(Series series, String colour, String dashes) {}

    private Plot(ClipResult clip, Figure figure, List<RatePoint> points) {
        this.clip = clip;
        this.figure = figure;
        rates = Axis.covering(points.stream().mapToDouble(point -> clip.kilobitsPerSecond(point.bytes())), true);
        scores = Axis.covering(points.stream().mapToDouble(point -> point.score(figure)), false);
    }

    /** The plot of those lines that have the figure; empty if none has. */
    static Markup draw(ClipResult clip, Figure figure, List<Line> lines) {
        List<Line> shown = lines.stream()
                .filter(line -> line.series.points().get(0).scores().containsKey(figure))
                .toList();
        var svg = new Markup();
        if (shown.isEmpty()) {
            return svg;
        }
        var plot = new Plot(
                clip,
                figure,
                shown.stream().flatMap(line -> line.series.points().stream()).toList());
        svg.add(
                "<svg class=\"plot\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">\n",
                WIDTH, HEIGHT, figure.title());
        plot.drawAxes(svg);
        shown.forEach(line -> plot.drawLine(svg, line));
        return svg.add("</svg>\n");
    }

    private void drawAxes(Markup svg) {
        for (BigDecimal tick : rates.ticks()) {
            double x = x(tick.doubleValue());
            svg.add("<path class=\"grid\" d=\"M%.1f %dV%d\"/>", x, TOP, BOTTOM);
            svg.add("<text x=\"%.1f\" y=\"%d\">%s</text>\n", x, BOTTOM + 18, tick.toPlainString());
        }
        for (BigDecimal tick : scores.ticks()) {
            double y = y(tick.doubleValue());
            svg.add("<path class=\"grid\" d=\"M%d %.1fH%d\"/>", LEFT, y, RIGHT);
            svg.add("<text class=\"end\" x=\"%d\" y=\"%.1f\">%s</text>\n", LEFT - 6, y + 4, tick.toPlainString());
        }
        svg.add("<path class=\"frame\" d=\"M%d %dV%dH%d\"/>\n", LEFT, TOP, BOTTOM, RIGHT);
        svg.add("<text x=\"%d\" y=\"%d\">Bit rate (kbit/s)</text>\n", (LEFT + RIGHT) / 2, HEIGHT - 8);
        svg.add(
                "<text transform=\"translate(14 %d) rotate(-90)\">%s, %s is better</text>\n",
                (TOP + BOTTOM) / 2, figure.title(), figure.better().name().toLowerCase(Locale.ROOT));
    }

    private void drawLine(Markup svg, Line line) {
        var corners = new Markup();
        var dots = new Markup();
        for (RatePoint point : line.series.points()) {
            double rate = clip.kilobitsPerSecond(point.bytes());
            double score = point.score(figure);
            corners.add("%.1f,%.1f ", x(rate), y(score));
            dots.add(
                    "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\"><title>%s, CRF %s: %.0f kbit/s, %s</title></circle>\n",
                    x(rate), y(score), line.series.codec(), point.crfText(), rate, figure.format(score));
        }
        svg.add("<polyline points=\"%s\" stroke=\"%s\" stroke-dasharray=\"%s\"/>\n", corners, line.colour, line.dashes);
        svg.add("<g fill=\"%s\">%s</g>\n", line.colour, dots);
    }

    private double x(double kilobitsPerSecond) {
        return LEFT + (RIGHT - LEFT) * rates.position(kilobitsPerSecond);
    }

    private double y(double score) {
        return BOTTOM - (BOTTOM - TOP) * scores.position(score);
    }
}
