package org.duolux.cli.internal;

import com.google.gson.FormattingStyle;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonParser;
import com.google.gson.JsonSerializer;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes JSON in ASCII, whatever the locale, with numbers to seven digits and null for those that are not finite. */
final class Json {
    private static final MathContext DIGITS = new MathContext(7);
    private static final JsonSerializer<Number> ROUNDED =
            (number, type, context) -> Double.isFinite(number.doubleValue())
                    ? JsonParser.parseString(new BigDecimal(number.doubleValue(), DIGITS)
                            .stripTrailingZeros()
                            .toPlainString())
                    : JsonNull.INSTANCE;
    private static final Gson GSON = new GsonBuilder()
            .setFormattingStyle(FormattingStyle.COMPACT.withSpaceAfterSeparators(true))
            .disableHtmlEscaping()
            .serializeNulls()
            .registerTypeAdapter(Double.class, ROUNDED)
            .registerTypeAdapter(Float.class, ROUNDED)
            .registerTypeHierarchyAdapter(List.class, new OneToALine())
            .create();

    /** Lists hold an entry for each frame, which is easier to search on a line of its own. */
    private static final class OneToALine extends TypeAdapter<List<?>> {
        @Override
        public void write(JsonWriter out, List<?> list) throws IOException {
            out.jsonValue(list.stream().map(GSON::toJson).collect(Collectors.joining(",\n", "[", "]")));
        }

        @Override
        public List<?> read(JsonReader in) {
            throw new UnsupportedOperationException("JSON is only written");
        }
    }

    private Json() {}

    /** An ordered object from alternate names and values. */
    static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            object.put(namesAndValues[i].toString(), namesAndValues[i + 1]);
        }
        return object;
    }

    static String of(Object value) {
        return Pattern.compile("[^\n -~]")
                .matcher(GSON.toJson(value))
                .replaceAll(letter -> letter.group()
                        .chars()
                        .mapToObj(unit -> String.format(Locale.ROOT, "\\\\u%04x", unit))
                        .collect(Collectors.joining()));
    }
}
