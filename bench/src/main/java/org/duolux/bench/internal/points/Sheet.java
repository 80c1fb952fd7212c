package org.duolux.bench.internal.points;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToLongFunction;
import org.duolux.format.InvalidMediaException;
import org.duolux.media.internal.input.Masters;

/**
 * A table as a spreadsheet saves it: in any usual encoding, with any usual separator, and perhaps under a title.
 *
 * @param rows those below the heading that are not empty
 */
record Sheet(Row heading, List<Row> rows) {
    private static final int MOST_BYTES = 16 << 20;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    /** Cells without the space around them, and the line of the file on which they start. */
    record Row(long line, List<String> cells) {
        /** Empty past the end of the row, and for column -1. */
        String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }
    }

    /** The heading is the first row, under any separator, for which {@code knownNames} counts the most. */
    static Sheet read(Path file, ToLongFunction<Row> knownNames) throws IOException {
        String text = text(file);
        Sheet best = null;
        long most = -1;
        for (char separator : SEPARATORS) {
            List<Row> rows = rows(file, text, separator);
            for (int i = 0; i < rows.size(); i++) {
                long known = knownNames.applyAsLong(rows.get(i));
                if (known > most) {
                    most = known;
                    best = new Sheet(rows.get(i), rows.subList(i + 1, rows.size()));
                }
            }
        }
        if (best == null) {
            throw new InvalidMediaException(file.toString(), "it is empty");
        }
        return best;
    }

    private static List<Row> rows(Path file, String text, char separator) throws IOException {
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .ofCsvRecord(text)) {
            return reader.stream()
                    .map(row -> new Row(
                            row.getStartingLineNumber(),
                            row.getFields().stream().map(Sheet::trimmed).toList()))
                    .filter(row -> !row.cells.stream().allMatch(String::isEmpty))
                    .toList();
        } catch (CsvParseException e) {
            throw new InvalidMediaException(file.toString(), "it is not CSV: " + e.getMessage());
        }
    }

    /**
     * On one line, with no terminal codes. It also drops quotes that a space hid from the parser, and the apostrophe
     * that disarms a formula.
     */
    private static String trimmed(String cell) {
        return cell.replaceAll("\\e\\[[\\d;]*m", "")
                .replaceAll("[\\p{Cntrl}\\u00a0]+", " ")
                .strip()
                .replaceFirst("^\"(.*)\"$", "$1")
                .replaceFirst("^'(?=[-=+@])", "");
    }

    private static String text(Path file) throws IOException {
        if (!Files.isRegularFile(file) && !Masters.isPipe(file)) {
            throw new InvalidMediaException(file.toString(), Files.exists(file) ? "it is a folder" : "no such file");
        }
        byte[] bytes;
        try (InputStream in = new FileInputStream(file.toFile())) {
            bytes = in.readNBytes(MOST_BYTES + 1);
        }
        if (bytes.length > MOST_BYTES) {
            throw new InvalidMediaException(file.toString(), "it is over " + (MOST_BYTES >> 20) + " MiB");
        }
        if (bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
            throw new InvalidMediaException(file.toString(), "it is a workbook; save the sheet as CSV");
        }
        return new String(bytes, encoding(bytes)).replace("\ufeff", "").replace("\u001a", "");
    }

    private static Charset encoding(byte[] bytes) {
        if (bytes.length > 1 && (bytes[0] == 0 || bytes[0] == (byte) 0xFE)) {
            return StandardCharsets.UTF_16BE;
        }
        if (bytes.length > 1 && (bytes[1] == 0 || bytes[0] == (byte) 0xFF)) {
            return StandardCharsets.UTF_16LE;
        }
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return StandardCharsets.UTF_8;
        } catch (CharacterCodingException notUnicode) {
            return Charset.forName("windows-1252");
        }
    }
}
