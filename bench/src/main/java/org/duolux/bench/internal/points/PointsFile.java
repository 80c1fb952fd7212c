package org.duolux.bench.internal.points;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.duolux.bench.internal.rd.ImportedCurve;
import org.duolux.format.InvalidMediaException;
import org.duolux.metrics.internal.clip.Figure;

/** A file of points measured elsewhere, with the columns that our own {@code points.csv} has. */
public final class PointsFile {
    private static final String CLIP = "clip";
    private static final String CODEC = "codec";
    private static final String CRF = "crf";
    private static final String BYTES = "bytes";
    private static final String SDR_BYTES = "sdr_bytes";
    private static final String KILOBITS = "kbit_per_s";

    /** A column's own name, by each {@link #plain plain} spelling that stands for it. */
    private static final Map<String, String> NAMES = new HashMap<>();

    static {
        Stream.of(CLIP, CODEC, CRF, BYTES, SDR_BYTES, KILOBITS).forEach(name -> NAMES.put(plain(name), name));
        Stream.of("kbps", "kbit/s", "bit rate (kbit/s)", "bit rate (kbps)")
                .forEach(name -> NAMES.put(plain(name), KILOBITS));
        NAMES.put("qp", CRF);
        for (Figure figure : Figure.values()) {
            Stream.of(figure.key(), figure.title(), figure.shortTitle())
                    .forEach(name -> NAMES.put(plain(name), figure.key()));
        }
    }

    private final Path file;
    private final Sheet sheet;
    private final List<Figure> figures;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Numbers numbers;

    private PointsFile(Path file, List<Figure> figures) throws IOException {
        this.file = file;
        this.figures = figures;
        sheet = Sheet.read(
                file,
                row -> row.cells().stream()
                        .filter(cell -> NAMES.containsKey(plain(cell)))
                        .count());
        List<String> heading = sheet.heading().cells();
        for (int i = 0; i < heading.size(); i++) {
            String name = NAMES.get(plain(heading.get(i)));
            if (name != null && columns.put(name, i) != null) {
                throw fault("it has two columns for " + name);
            }
        }
        numbers = Numbers.judgedBy(sheet.rows().stream()
                .flatMap(row -> figures.stream().map(figure -> cell(row, figure.key()))));
    }

    /**
     * Reads a curve for each codec that has points on the clips.
     *
     * @param clips the names of the run's inputs
     * @param figures those that the run measures. The first of each metric is expected
     * @throws InvalidMediaException if a column is missing or a cell is wrong
     */
    public static List<ImportedCurve> read(
            Path file, List<String> clips, List<Figure> figures, Consumer<String> notices) throws IOException {
        var points = new PointsFile(file, figures);
        points.checkColumns(clips.size(), notices);
        return points.curves(clips, notices);
    }

    private void checkColumns(int clips, Consumer<String> notices) throws InvalidMediaException {
        List<String> expected = figures.stream()
                .filter(figure -> figure == figure.metric().figures().get(0))
                .map(Figure::key)
                .toList();
        require(List.of(CODEC));
        require(List.of(BYTES, KILOBITS));
        require(expected);
        if (clips > 1) {
            require(List.of(CLIP));
        }
        List<String> absent =
                expected.stream().filter(key -> !columns.containsKey(key)).toList();
        if (!absent.isEmpty()) {
            notices.accept(file + ": it has no column " + String.join(" or ", absent)
                    + ", so its curves are not compared by that");
        }
    }

    private void require(List<String> anyOf) throws InvalidMediaException {
        if (anyOf.stream().noneMatch(columns::containsKey)) {
            throw fault("it has no column " + String.join(" or ", anyOf));
        }
    }

    private List<ImportedCurve> curves(List<String> clips, Consumer<String> notices) throws InvalidMediaException {
        Map<String, List<ImportedCurve.Row>> curves = new LinkedHashMap<>();
        Set<String> otherClips = new TreeSet<>();
        List<Long> remarks = new ArrayList<>();
        for (Sheet.Row row : sheet.rows()) {
            if (isRemark(row)) {
                remarks.add(row.line());
                continue;
            }
            Optional<String> clip = columns.containsKey(CLIP) ? clip(row, clips) : Optional.of(clips.get(0));
            if (clip.isPresent()) {
                curves.computeIfAbsent(text(row, CODEC), name -> new ArrayList<>())
                        .add(point(row, clip.get()));
            } else {
                otherClips.add(cell(row, CLIP));
            }
        }
        String others = String.join(", ", otherClips);
        if (curves.isEmpty()) {
            throw fault(others.isEmpty() ? "it has no points" : "its clips are not among the inputs: " + others);
        }
        if (!others.isEmpty()) {
            notices.accept(file + ": the points of clips that are not among the inputs are left out: " + others);
        }
        if (!remarks.isEmpty()) {
            notices.accept(file + ": lines that hold no point are left out: "
                    + remarks.stream().map(String::valueOf).collect(Collectors.joining(", ")));
        }
        return curves.entrySet().stream()
                .map(curve -> new ImportedCurve(curve.getKey(), file.toString(), curve.getValue()))
                .toList();
    }

    /** A note under the table, or the heading again. */
    private boolean isRemark(Sheet.Row row) {
        return row.cells().equals(sheet.heading().cells())
                || row.cells().stream().filter(cell -> !cell.isEmpty()).count() == 1;
    }

    /** The input that a row names: in full, by its file's name, or by that without the extension. */
    private Optional<String> clip(Sheet.Row row, List<String> clips) throws InvalidMediaException {
        String named = text(row, CLIP);
        UnaryOperator<String> fileName =
                name -> name.replaceFirst("[/\\\\]+$", "").replaceFirst(".*[/\\\\]", "");
        UnaryOperator<String> stem = name -> fileName.apply(name).replaceFirst("\\.[^.]*$", "");
        List<Predicate<String>> ways = List.of(
                named::equals,
                clip -> same(fileName.apply(clip), fileName.apply(named)),
                clip -> same(stem.apply(clip), named));
        for (Predicate<String> way : ways) {
            List<String> found = clips.stream().filter(way).distinct().toList();
            if (found.size() > 1) {
                throw fault("line " + row.line() + ": '" + named + "' could be " + String.join(" or ", found));
            }
            if (found.size() == 1) {
                return Optional.of(found.get(0));
            }
        }
        return Optional.empty();
    }

    private static boolean same(String one, String other) {
        return Normalizer.normalize(one, Normalizer.Form.NFC)
                .equalsIgnoreCase(Normalizer.normalize(other, Normalizer.Form.NFC));
    }

    private ImportedCurve.Row point(Sheet.Row row, String clip) throws InvalidMediaException {
        if (row.cells().stream().skip(sheet.heading().cells().size()).anyMatch(cell -> !cell.isEmpty())) {
            throw fault("line " + row.line() + ": it has more cells than the heading");
        }
        boolean inBytes = !columns.containsKey(KILOBITS) || !cell(row, BYTES).isEmpty();
        double rate = number(row, inBytes ? BYTES : KILOBITS, cell -> {
            double value = numbers.large(cell, inBytes);
            if (value <= 0) {
                throw new IllegalArgumentException("is not above zero");
            }
            return value;
        });
        Map<Figure, Double> scores = new EnumMap<>(Figure.class);
        for (Figure figure : figures) {
            if (has(row, figure.key())) {
                scores.put(figure, number(row, figure.key(), Numbers::small));
            }
        }
        return new ImportedCurve.Row(
                clip,
                has(row, CRF) ? number(row, CRF, Numbers::small) : Double.NaN,
                rate,
                inBytes,
                has(row, SDR_BYTES) ? Math.round(number(row, SDR_BYTES, cell -> numbers.large(cell, true))) : 0,
                scores);
    }

    private double number(Sheet.Row row, String column, ToDoubleFunction<String> parser) throws InvalidMediaException {
        String cell = text(row, column);
        try {
            return parser.applyAsDouble(cell);
        } catch (IllegalArgumentException e) {
            throw fault("line " + row.line() + ": '" + cell + "' under " + column + " " + e.getMessage());
        }
    }

    private String text(Sheet.Row row, String column) throws InvalidMediaException {
        if (!has(row, column)) {
            throw fault("line " + row.line() + ": it has nothing under " + column);
        }
        return cell(row, column);
    }

    private boolean has(Sheet.Row row, String column) {
        return !cell(row, column).isEmpty();
    }

    private String cell(Sheet.Row row, String column) {
        return row.cell(columns.getOrDefault(column, -1));
    }

    private InvalidMediaException fault(String reason) {
        return new InvalidMediaException(file.toString(), reason);
    }

    /** Only the letters and the digits, in lower case. */
    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace("\u03b4", "delta").replaceAll("[^a-z0-9]", "");
    }
}
