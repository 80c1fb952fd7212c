package org.duolux.tone.internal.operator;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.duolux.format.InvalidMediaException;

/** Opens text that people write, whatever their editor saved it as. */
public final class TextFiles {
    private TextFiles() {}

    /** Any byte order mark is left in. {@code expected} says what the file should be. */
    public static BufferedReader open(Path file, String expected) throws IOException {
        if (Files.isDirectory(file)) {
            throw new InvalidMediaException(file.toString(), "it is a folder, and " + expected + " was expected");
        }
        var bytes = new BufferedInputStream(Files.newInputStream(file));
        try {
            return new BufferedReader(new InputStreamReader(bytes, encoding(bytes)));
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    /** Only titles and comments go beyond ASCII, so any 8-bit encoding may be read as UTF-8. */
    private static Charset encoding(InputStream bytes) throws IOException {
        bytes.mark(2);
        int first = bytes.read();
        int second = bytes.read();
        bytes.reset();
        if (first == 0 || (first == 0xFE && second == 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        return second == 0 || (first == 0xFF && second == 0xFE) ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
