package org.duolux.tone.internal.operator;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.duolux.format.InvalidMediaException;
import org.jspecify.annotations.Nullable;

/** Reads {@code .cube} files, in Adobe's dialect and in Resolve's. */
final class CubeReader {
    private static final int LARGEST_CUBE = 256;
    private static final int LONGEST_CURVE = 65_536;
    private static final int LONGEST_QUOTE = 40;
    private static final Pattern SPACE = Pattern.compile("\\h+");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    /** No signal comes near this, so a table that passes it holds integer codes. */
    private static final float LEAST_CODE = 64;

    private final String name;
    private final Consumer<String> notices;
    private final float[][] curveDomain = {{0, 0, 0}, {1, 1, 1}};
    private final float[][] cubeDomain = {{0, 0, 0}, {1, 1, 1}};
    private final float[][] firstDomain = {{0, 0, 0}, {1, 1, 1}};
    private boolean hasFirstDomain;
    private int curveSize;
    private int cubeSize;
    private float[] entries = new float[0];
    private int filled;
    private int lineNumber;

    private CubeReader(String name, Consumer<String> notices) {
        this.notices = notices;
        this.name = name;
    }

    static CubeLut read(Path file, Consumer<String> notices) throws IOException {
        var reader = new CubeReader(file.toString(), notices);
        try (BufferedReader lines = TextFiles.open(file, "a LUT")) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                reader.take(line);
            }
        }
        return reader.finish();
    }

    private void take(String line) throws InvalidMediaException {
        lineNumber++;
        int comment = line.indexOf('#');
        String[] words = SPACE.splitAsStream((comment < 0 ? line : line.substring(0, comment)).replace('\uFEFF', ' '))
                .filter(word -> !word.isEmpty())
                .toArray(String[]::new);
        if (words.length == 0) {
            return;
        }
        switch (words[0].toUpperCase(Locale.ROOT)) {
            case "TITLE" -> {}
            case "LUT_1D_SIZE" -> curveSize = size(words, LONGEST_CURVE);
            case "LUT_3D_SIZE" -> cubeSize = size(words, LARGEST_CUBE);
            case "DOMAIN_MIN" -> domain(0, words);
            case "DOMAIN_MAX" -> domain(1, words);
            case "LUT_1D_INPUT_RANGE" -> range(words, curveDomain);
            case "LUT_3D_INPUT_RANGE" -> range(words, cubeDomain);
            case "LUT_IN_VIDEO_RANGE", "LUT_OUT_VIDEO_RANGE" ->
                throw fault("video-range LUTs are not supported; export it in full range");
            default -> entry(numbers(words, 0, 3));
        }
    }

    private int size(String[] words, int most) throws InvalidMediaException {
        float size = numbers(words, 1, 1)[0];
        if (filled > 0) {
            throw fault("a size must come before the table");
        }
        if (size < 2 || size > most || size != (int) size) {
            throw fault("the size must be a whole number from 2 to " + most + ", not " + words[1]);
        }
        return (int) size;
    }

    private void domain(int end, String[] words) throws InvalidMediaException {
        firstDomain[end] = numbers(words, 1, 3);
        hasFirstDomain = true;
    }

    private void range(String[] words, float[][] domain) throws InvalidMediaException {
        float[] ends = numbers(words, 1, 2);
        Arrays.fill(domain[0], ends[0]);
        Arrays.fill(domain[1], ends[1]);
    }

    private int rows() {
        return curveSize + cubeSize * cubeSize * cubeSize;
    }

    private void entry(float[] rgb) throws InvalidMediaException {
        if (filled == 3 * rows()) {
            throw fault(
                    filled == 0
                            ? "the table starts before any LUT_3D_SIZE or LUT_1D_SIZE"
                            : "the table has more than the " + rows() + " rows that its size calls for");
        }
        if (filled == entries.length) {
            entries = Arrays.copyOf(entries, Math.min(2 * filled + 3, 3 * rows()));
        }
        System.arraycopy(rgb, 0, entries, filled, 3);
        filled += 3;
    }

    private float[] numbers(String[] words, int first, int count) throws InvalidMediaException {
        float[] numbers = new float[count];
        for (int i = first; i < words.length; i++) {
            float number = NUMBER.matcher(words[i]).matches() ? Float.parseFloat(words[i]) : Float.NaN;
            if (!Float.isFinite(number)) {
                throw fault("'" + words[i].substring(0, Math.min(words[i].length(), LONGEST_QUOTE))
                        + "' is no keyword or number; numbers take a decimal point and are separated by spaces");
            }
            numbers[Math.min(i - first, count - 1)] = number;
        }
        if (words.length - first != count) {
            throw fault(
                    "expected " + count + (count == 1 ? " number" : " numbers") + ", not " + (words.length - first));
        }
        return numbers;
    }

    private CubeLut finish() throws InvalidMediaException {
        if (rows() == 0) {
            throw new InvalidMediaException(name, "it has no LUT_3D_SIZE or LUT_1D_SIZE, so it is not a .cube LUT");
        }
        if (filled < 3 * rows()) {
            throw new InvalidMediaException(
                    name, "the table has " + filled / 3 + " rows, but its size calls for " + rows());
        }
        int last = cubeSize == 0 ? 0 : 3 * curveSize;
        asSignals("values", entries, last, filled);
        float[][] domain = hasFirstDomain ? firstDomain : curveSize > 0 ? curveDomain : cubeDomain;
        float codes = asSignals("inputs", domain[1], 0, 3);
        for (int channel = 0; channel < 3; channel++) {
            domain[0][channel] /= codes;
        }
        return new CubeLut(
                table(curveSize, hasFirstDomain ? firstDomain : curveDomain, 0, 3 * curveSize),
                table(cubeSize, hasFirstDomain && curveSize == 0 ? firstDomain : cubeDomain, 3 * curveSize, filled));
    }

    /** Scales integer codes to a white of 1, and gives what they were divided by. */
    private float asSignals(String kind, float[] values, int from, int to) {
        double largest =
                IntStream.range(from, to).mapToDouble(i -> values[i]).max().orElse(0);
        if (largest < LEAST_CODE) {
            return 1;
        }
        int white = IntStream.of(8, 10, 12, 14)
                .map(bits -> (1 << bits) - 1)
                .filter(code -> code + 1 >= largest)
                .findFirst()
                .orElse(Character.MAX_VALUE);
        notices.accept(name + ": its " + kind + " reach " + Math.round(largest)
                + ", where a .cube file has 1 for white; taking them as codes from 0 to " + white);
        IntStream.range(from, to).forEach(i -> values[i] /= white);
        return white;
    }

    private CubeLut.@Nullable Table table(int size, float[][] domain, int from, int to) throws InvalidMediaException {
        for (int channel = 0; channel < 3; channel++) {
            if (domain[0][channel] >= domain[1][channel]) {
                throw new InvalidMediaException(name, "its domain must end above where it starts");
            }
        }
        return size == 0 ? null : new CubeLut.Table(size, domain[0], domain[1], Arrays.copyOfRange(entries, from, to));
    }

    private InvalidMediaException fault(String reason) {
        return new InvalidMediaException(name, "line " + lineNumber + ": " + reason);
    }
}
