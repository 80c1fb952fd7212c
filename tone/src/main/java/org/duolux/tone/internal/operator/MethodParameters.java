package org.duolux.tone.internal.operator;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code key=value} pairs that follow a method's name. Every fault is an {@link IllegalArgumentException}. */
public final class MethodParameters {
    private final String owner;
    private final Map<String, String> given = new LinkedHashMap<>();
    private final List<String> known = new ArrayList<>();
    private final Set<String> repeated = new HashSet<>();

    /** @param pairs separated by commas */
    public MethodParameters(String owner, String pairs) {
        this.owner = owner;
        for (String pair : pairs.isEmpty() ? new String[0] : pairs.split(",", -1)) {
            int equals = pair.indexOf('=');
            if (equals < 1) {
                throw new IllegalArgumentException(owner + ": expected key=value, not '" + pair + "'");
            }
            String key = pair.substring(0, equals).strip();
            if (given.put(key, pair.substring(equals + 1).strip()) != null) {
                repeated.add(key);
            }
        }
    }

    public double number(String key, double usual, double least, double most) {
        return number(key, least, most).orElse(usual);
    }

    /** A number that is given at most once, and whose range the caller checks. */
    public OptionalDouble number(String key) {
        String text = take(key);
        if (repeated.contains(key)) {
            throw new IllegalArgumentException(owner + ": " + key + " is given twice");
        }
        try {
            return text == null ? OptionalDouble.empty() : OptionalDouble.of(new BigDecimal(text).doubleValue());
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(owner + ": " + key + " must be a number, not '" + text + "'", e);
        }
    }

    /** A number that the method finds for itself where it is left out or is {@code auto}. */
    public OptionalDouble number(String key, double least, double most) {
        String text = take(key);
        if (text == null || text.equals("auto")) {
            return OptionalDouble.empty();
        }
        String fault = owner + ": " + key + " must be a number from " + plain(least) + " to " + plain(most) + ", not '"
                + text + "'";
        try {
            double value = Double.parseDouble(text);
            if (value >= least && value <= most) {
                return OptionalDouble.of(value);
            }
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(fault, e);
        }
        throw new IllegalArgumentException(fault);
    }

    /** One of some constants, by its name in lower case. The first is the default. */
    public <E extends Enum<E>> E choice(String key, List<E> choices) {
        String text = take(key);
        List<String> names = choices.stream()
                .map(choice -> choice.name().toLowerCase(Locale.ROOT))
                .toList();
        if (text != null && !names.contains(text)) {
            throw new IllegalArgumentException(
                    owner + ": " + key + " must be one of " + String.join(", ", names) + ", not '" + text + "'");
        }
        return choices.get(text == null ? 0 : names.indexOf(text));
    }

    /** Refuses any key that was not asked for. */
    public void checkAllTaken() {
        if (!given.isEmpty()) {
            throw new IllegalArgumentException(
                    owner + " has no parameter '" + given.keySet().iterator().next() + "'; it takes "
                            + (known.isEmpty() ? "none" : String.join(", ", known)));
        }
    }

    private @Nullable String take(String key) {
        known.add(key);
        return given.remove(key);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
