package org.duolux.cli.internal;

import com.google.gson.FormattingStyle;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonParser;
import com.google.gson.JsonSerializer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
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
            .create();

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
        return Pattern.compile("[^ -~]")
                .matcher(GSON.toJson(value))
                .replaceAll(letter -> letter.group()
                        .chars()
                        .mapToObj(unit -> String.format(Locale.ROOT, "\\\\u%04x", unit))
                        .collect(Collectors.joining()));
    }
}
