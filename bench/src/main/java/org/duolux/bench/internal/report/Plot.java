package org.duolux.bench.internal.report;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.duolux.bench.internal.rd.ClipResult;
import org.duolux.bench.internal.rd.RatePoint;
import org.duolux.metrics.internal.clip.Figure;

/** One figure against bit rate, as SVG: it stays sharp at any size, and needs no fonts on the machine that draws it. */
final class Plot {
    static final int WIDTH = 560;
    static final int HEIGHT = 380;
    private static final int LEFT = 64;
    private static final int RIGHT = WIDTH - 16;
    private static final int TOP = 12;
    private static final int BOTTOM = HEIGHT - 48;

    private final ClipResult clip;
    private final Figure figure;
    private final Axis rates;
    private final Axis scores;

    private Plot(ClipResult clip, Figure figure, List<RatePoint> points) {
        this.clip = clip;
        this.figure = figure;
        rates = Axis.covering(points.stream().mapToDouble(point -> clip.kilobitsPerSecond(point.bytes())), true);
        scores = Axis.covering(points.stream().mapToDouble(point -> point.score(figure)), false);
    }

    /**
     * The plot of those points that have the figure; empty if none has.
     *
     * @param tips whether each point tells its numbers to the pointer
     */
    static Markup draw(ClipResult clip, Figure figure, List<Line> lines, boolean tips) {
        List<RatePoint> points =
                lines.stream().flatMap(line -> shown(line, figure).stream()).toList();
        var svg = new Markup();
        if (points.isEmpty()) {
            return svg;
        }
        var plot = new Plot(clip, figure, points);
        svg.add(
                "<svg class=\"plot\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">\n",
                WIDTH, HEIGHT, figure.title());
        plot.drawAxes(svg);
        // The first curve is ours, and the one that readers look for, so it goes on top.
        for (int i = lines.size() - 1; i >= 0; i--) {
            plot.drawLine(svg, lines.get(i), tips);
        }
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

    private static List<RatePoint> shown(Line line, Figure figure) {
        return line.series().points().stream()
                .filter(point -> Double.isFinite(point.score(figure)))
                .sorted(Comparator.comparingLong(RatePoint::bytes))
                .toList();
    }

    private void drawLine(Markup svg, Line line, boolean tips) {
        var corners = new Markup();
        var marks = new Markup();
        for (RatePoint point : shown(line, figure)) {
            double rate = clip.kilobitsPerSecond(point.bytes());
            double score = point.score(figure);
            var tip = new Markup();
            if (tips) {
                String crf = point.crfText().isEmpty() ? "" : ", CRF " + point.crfText();
                tip.add("<title>%s%s: %.0f kbit/s, %s</title>", line.series().codec(), crf, rate, figure.format(score));
            }
            corners.add("%.1f,%.1f ", x(rate), y(score));
            marks.add("%s", line.markAt(x(rate), y(score), tip));
        }
        svg.add("%s", line.drawn(corners, marks));
    }

    private double x(double kilobitsPerSecond) {
        return LEFT + (RIGHT - LEFT) * rates.position(kilobitsPerSecond);
    }

    private double y(double score) {
        return BOTTOM - (BOTTOM - TOP) * scores.position(score);
    }
}
