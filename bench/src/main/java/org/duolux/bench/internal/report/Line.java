package org.duolux.bench.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.duolux.bench.internal.rd.ClipResult;
import org.duolux.bench.internal.rd.Series;

/**
 * A series and how to draw it. Once the colours run out they come again with another mark.
 *
 * @param dashes an SVG dash array
 * @param mark 0 for a disc, and then one of the {@link #MARKS}
 */
record Line(Series series, String colour, String dashes, int mark) {
    /** From the palette of Okabe and Ito, which colour-blind readers can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

    private static final List<String> ANCHOR_COLOURS = List.of("#222222", "#999999");

    /** A square, a triangle and a diamond, as paths from their centres. */
    private static final List<String> MARKS = List.of("m-3-3h6v6h-6z", "m0-5 4.5 8h-9z", "m0-5 4 5-4 5-4-5z");

    /** Those of the settings, then of the anchors. */
    static List<Line> of(ClipResult clip) {
        List<Line> lines = new ArrayList<>();
        add(lines, clip.settings(), COLOURS, "none");
        add(lines, clip.anchors(), ANCHOR_COLOURS, "7 4");
        return lines;
    }

    static Line dotted(Series series) {
        return new Line(series, ANCHOR_COLOURS.get(0), "2 4", 0);
    }

    private static void add(List<Line> lines, List<Series> all, List<String> colours, String dashes) {
        for (int i = 0; i < all.size(); i++) {
            lines.add(new Line(
                    all.get(i), colours.get(i % colours.size()), dashes, i / colours.size() % (MARKS.size() + 1)));
        }
    }

    /** @param inside such as a title */
    Markup markAt(double x, double y, Markup inside) {
        return mark == 0
                ? new Markup().add("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\">%s</circle>", x, y, inside)
                : new Markup().add("<path d=\"M%.1f %.1f%s\">%s</path>", x, y, MARKS.get(mark - 1), inside);
    }

    Markup drawn(Markup corners, Markup marks) {
        return new Markup()
                .add("<polyline points=\"%s\" stroke=\"%s\" stroke-dasharray=\"%s\"/>", corners, colour, dashes)
                .add("<g fill=\"%s\">%s</g>\n", colour, marks);
    }

    /** Its sample for a legend, 30 by 12. */
    Markup key() {
        return drawn(new Markup().add("0,6 30,6"), markAt(15, 6, new Markup()));
    }
}
