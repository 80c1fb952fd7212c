package org.duolux.bench.internal.rd;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.compare.TextTable;

/**
 * Each setting against each anchor: the BD-rate by every figure, and the share of simulcast.
 *
 * @param heading the columns' titles; the first {@link #TEXT_COLUMNS} are over names and the rest over figures
 * @param notes the reason for each marked or missing figure
 */
public record BdTable(List<String> heading, List<Line> lines, List<String> notes) {
    public static final int TEXT_COLUMNS = 3;

    /** A BD-rate over less of the anchor's range of quality than this is marked as doubtful. */
    private static final int TRUSTED_COVERAGE_PERCENT = 40;

    /** A percentage, NaN if there is none, and the reason to doubt or lack it. */
    public record Cell(double percent, Optional<String> doubt) {}

    /**
     * One row.
     *
     * @param clip a clip's name, "mean" or "worst"
     * @param cells one for each figure, and then the share of simulcast
     */
    public record Line(String setting, String anchor, String clip, List<Cell> cells) {}

    public static BdTable of(BenchResult result) {
        List<String> heading = new ArrayList<>(List.of("Setting", "Against", "Clip"));
        result.figures().forEach(figure -> heading.add(figure.shortTitle()));
        heading.add("Of simulcast");
        var table = new BdTable(heading, new ArrayList<>(), new ArrayList<>());
        ClipResult first = result.clips().get(0);
        for (int setting = 0; setting < first.settings().size(); setting++) {
            for (int anchor = 0; anchor < first.anchors().size(); anchor++) {
                List<String> pair = List.of(
                        first.settings().get(setting).codec(),
                        first.anchors().get(anchor).codec());
                List<List<Cell>> block = new ArrayList<>();
                for (ClipResult clip : result.clips()) {
                    List<Cell> cells =
                            cells(clip.settings().get(setting), clip.anchors().get(anchor), result.figures());
                    table.add(pair, clip.name(), cells);
                    block.add(cells);
                }
                if (block.size() > 1) {
                    table.add(pair, "mean", pooled(block, DoubleStream::average));
                    table.add(pair, "worst", pooled(block, DoubleStream::max));
                }
            }
        }
        return table;
    }

    private static List<Cell> cells(Series setting, Series anchor, List<Figure> figures) {
        List<Cell> cells = new ArrayList<>();
        figures.forEach(figure -> cells.add(bdRate(setting, anchor, figure)));
        double share = Simulcast.of(setting, anchor)
                .map(both -> Simulcast.sharePercent(setting, both))
                .orElse(Double.NaN);
        cells.add(new Cell(share, Optional.empty()));
        return cells;
    }

    private static Cell bdRate(Series setting, Series anchor, Figure figure) {
        try {
            BdRate rate = BdRate.between(anchor.curve(figure), setting.curve(figure));
            return new Cell(
                    rate.percent(),
                    100 * rate.coverage() < TRUSTED_COVERAGE_PERCENT
                            ? Optional.of("it covers under " + TRUSTED_COVERAGE_PERCENT
                                    + " % of the anchor's range of quality")
                            : Optional.empty());
        } catch (IllegalArgumentException e) {
            return new Cell(Double.NaN, Optional.ofNullable(e.getMessage()));
        }
    }

    /** A column with a gap has no pooled figure, since leaving out the clip that failed would flatter it. */
    private static List<Cell> pooled(List<List<Cell>> block, Function<DoubleStream, OptionalDouble> pool) {
        return IntStream.range(0, block.get(0).size())
                .mapToObj(column -> new Cell(
                        pool.apply(block.stream().mapToDouble(row -> row.get(column).percent))
                                .orElseThrow(),
                        block.stream()
                                .flatMap(row -> row.get(column).doubt.stream())
                                .findFirst()))
                .toList();
    }

    private void add(List<String> pair, String clip, List<Cell> cells) {
        lines.add(new Line(pair.get(0), pair.get(1), clip, cells));
        cells.stream()
                .flatMap(cell -> cell.doubt.stream())
                .filter(note -> !notes.contains(note))
                .forEachOrdered(notes::add);
    }

    /** The lines as they are printed. */
    public List<List<String>> rows() {
        return lines.stream().map(this::row).toList();
    }

    private List<String> row(Line line) {
        List<String> row = new ArrayList<>(List.of(line.setting, line.anchor, line.clip));
        List<Cell> cells = line.cells;
        for (int i = 0; i < cells.size(); i++) {
            Cell cell = cells.get(i);
            String pattern = i == cells.size() - 1 ? "%.1f %%" : "%+.1f %%";
            String figure = Double.isNaN(cell.percent) ? "-" : String.format(Locale.ROOT, pattern, cell.percent);
            row.add(cell.doubt
                    .map(doubt -> figure + " [" + (notes.indexOf(doubt) + 1) + "]")
                    .orElse(figure));
        }
        return row;
    }

    /** The table and its notes, for a terminal. */
    public String text() {
        var table = new TextTable(TEXT_COLUMNS);
        table.add(heading);
        rows().forEach(table::add);
        var text = new StringBuilder("BD-rate: extra bytes at equal quality. Negative is a saving.\n\n").append(table);
        notes.forEach(note -> text.append('[')
                .append(notes.indexOf(note) + 1)
                .append("] ")
                .append(note)
                .append('\n'));
        return text.toString();
    }
}
