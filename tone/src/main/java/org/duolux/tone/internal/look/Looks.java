package org.duolux.tone.internal.look;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.duolux.format.InvalidMediaException;
import org.duolux.tone.Look;
import org.duolux.tone.ToneMapping;
import org.duolux.tone.internal.operator.MethodParameters;
import org.duolux.tone.internal.operator.TextFiles;

/** Reads the default mapping's controls: from its parameters, and shot by shot from a text file. */
public final class Looks {
    /** Far more than a line for each shot of a film. */
    private static final int MOST_CHARACTERS = 4 << 20;

    private static final int LONGEST_QUOTE = 40;
    private static final Pattern SEPARATORS = Pattern.compile("[\\h,;]+");
    private static final Pattern FRAME = Pattern.compile("\\d{1,15}");
    private static final Pattern PAIR = Pattern.compile("[^=]+=[^=]+");

    private static final List<Map.Entry<String, BiFunction<Look, Double, Look>>> CONTROLS = List.of(
            Map.entry("exposure", Look::exposure),
            Map.entry("contrast", Look::contrast),
            Map.entry("saturation", Look::saturation),
            Map.entry("roll-off", Look::rollOff),
            Map.entry("white", Look::white),
            Map.entry("peak", Look::peak));

    private Looks() {}

    /**
     * The looks of a default mapping, by their first frames. The first starts at 0.
     *
     * @throws IllegalArgumentException if a parameter is wrong
     * @throws IOException if the shot list is
     */
    public static SortedMap<Long, Look> of(ToneMapping mapping) throws IOException {
        Look clip = adjusted(Look.NEUTRAL, mapping.method(), mapping.parameters());
        var looks = new TreeMap<>(Map.of(0L, clip));
        if (mapping.shots().isPresent()) {
            looks.putAll(read(mapping.shots().get(), clip));
        }
        return looks;
    }

    private static Look adjusted(Look base, String owner, String pairs) {
        var parameters = new MethodParameters(owner, pairs);
        Look look = base;
        for (var control : CONTROLS) {
            OptionalDouble value = parameters.number(control.getKey());
            look = value.isPresent() ? control.getValue().apply(look, value.getAsDouble()) : look;
        }
        parameters.checkAllTaken();
        return look;
    }

    private static SortedMap<Long, Look> read(Path file, Look clip) throws IOException {
        var shots = new TreeMap<Long, Look>();
        int number = 0;
        for (String line : text(file).lines().toList()) {
            number++;
            String bare =
                    line.replaceFirst("#.*", "").replaceAll("[\uFEFF\"]", " ").replaceAll("\\h*=\\h*", "=");
            List<String> words = SEPARATORS
                    .splitAsStream(bare.toLowerCase(Locale.ROOT))
                    .filter(word -> !word.isEmpty())
                    .toList();
            try {
                if (!words.isEmpty()) {
                    addShot(shots, words, clip);
                }
            } catch (IllegalArgumentException e) {
                throw new InvalidMediaException(file.toString(), "line " + number + ": " + e.getMessage());
            }
        }
        if (shots.isEmpty()) {
            throw new InvalidMediaException(file.toString(), "it lists no shots; a line is like '120 exposure=-0.5'");
        }
        return shots;
    }

    private static void addShot(SortedMap<Long, Look> shots, List<String> words, Look clip) {
        if (!FRAME.matcher(words.get(0)).matches()) {
            throw new IllegalArgumentException(
                    "expected the number of the shot's first frame, not " + quoted(words.get(0)));
        }
        long frame = Long.parseLong(words.get(0));
        if (!shots.isEmpty() && frame <= shots.lastKey()) {
            throw new IllegalArgumentException("frame " + frame + " does not come after frame " + shots.lastKey());
        }
        List<String> pairs = words.subList(1, words.size());
        for (String pair : pairs) {
            if (!PAIR.matcher(pair).matches()) {
                throw new IllegalArgumentException(
                        "expected key=value, with a point in any decimal number, not " + quoted(pair));
            }
        }
        shots.put(frame, adjusted(clip, "a shot", String.join(",", pairs)));
    }

    private static String quoted(String word) {
        return "'" + word.substring(0, Math.min(word.length(), LONGEST_QUOTE)).replaceAll("\\p{C}", "?") + "'";
    }

    private static String text(Path file) throws IOException {
        try (BufferedReader in = TextFiles.open(file, "a shot list")) {
            var text = new StringBuilder();
            for (int next = in.read(); next >= 0; next = in.read()) {
                if (text.append((char) next).length() > MOST_CHARACTERS) {
                    throw new InvalidMediaException(
                            file.toString(), "a shot list can have at most " + MOST_CHARACTERS + " characters");
                }
            }
            return text.toString();
        }
    }
}
