package org.duolux.bench.internal.report;

import java.io.IOException;
import java.util.List;
import org.duolux.bench.internal.rd.BenchResult;
import org.duolux.bench.internal.rd.ClipResult;

/** One SVG picture of a run, for a paper or a manual: every curve on every clip, by the first figure. */
final class Overview {
    private static final int MOST_COLUMNS = 2;
    private static final int KEYS_PER_PANEL = 2;
    private static final int ROW = 20;
    private static final int MARGIN = 64;

    private Overview() {}

    static String of(BenchResult result) throws IOException {
        List<ClipResult> clips = result.clips();
        List<Line> lines = Line.of(clips.get(0));
        int columns = Math.min(clips.size(), MOST_COLUMNS);
        int keyColumns = KEYS_PER_PANEL * columns;
        int keyRows = (lines.size() + keyColumns - 1) / keyColumns;
        int top = ROW * (keyRows + 1);
        int panelHeight = ROW + Plot.HEIGHT;
        int width = columns * Plot.WIDTH;
        int height = top + panelHeight * ((clips.size() + columns - 1) / columns);
        var svg = new Markup();
        svg.add(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %1$d %2$d\" width=\"%1$d\" height=\"%2$d\">\n",
                width, height);
        svg.add("<style>\n%s</style>\n", Markup.styleSheet("plot.css"));
        svg.add("<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n");
        for (int i = 0; i < lines.size(); i++) {
            svg.add(
                    "<g transform=\"translate(%d %d)\">%s<text x=\"36\" y=\"11\">%s</text></g>\n",
                    MARGIN + i / keyRows * (width - MARGIN) / keyColumns,
                    ROW / 2 + i % keyRows * ROW,
                    lines.get(i).key(),
                    lines.get(i).series().codec());
        }
        for (int i = 0; i < clips.size(); i++) {
            ClipResult clip = clips.get(i);
            int x = i % columns * Plot.WIDTH;
            int y = top + i / columns * panelHeight + ROW;
            svg.add("<text x=\"%d\" y=\"%d\" style=\"font-weight:600\">%s</text>\n", x + MARGIN, y, shortName(clip));
            svg.add(
                    "<svg x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\">%s</svg>\n",
                    x,
                    y,
                    Plot.WIDTH,
                    Plot.HEIGHT,
                    Plot.draw(clip, result.figures().get(0), Line.of(clip), false));
        }
        return svg.add("</svg>\n").toString();
    }

    /** Without the folders, unless it is a pattern, which only its folder tells from the next. */
    private static String shortName(ClipResult clip) {
        String[] parts = clip.name().split("[/\\\\]+", 0);
        String last = parts[parts.length - 1];
        return parts.length > 1 && last.matches(".*[%#*].*") ? parts[parts.length - 2] + "/" + last : last;
    }
}
