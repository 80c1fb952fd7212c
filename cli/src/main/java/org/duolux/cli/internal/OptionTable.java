package org.duolux.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.duolux.media.internal.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Options that each change a value of the library, one statement to an option. Mix {@link #spec} into a command. */
final class OptionTable<T> {
    private final CommandSpec spec = CommandSpec.create();
    private final List<UnaryOperator<T>> changes = new ArrayList<>();

    /** @param converters one, for a value that its type alone does not say how to parse */
    <V> OptionTable<T> add(
            String name,
            String label,
            Class<V> type,
            BiFunction<T, V, T> change,
            String description,
            CommandLine.ITypeConverter<?>... converters) {
        return add(
                CommandLine.Model.OptionSpec.builder(name)
                        .paramLabel(label)
                        .description(description)
                        .converters(converters),
                type,
                change);
    }

    <V> OptionTable<T> add(CommandLine.Model.OptionSpec.Builder builder, Class<V> type, BiFunction<T, V, T> change) {
        CommandLine.Model.OptionSpec option = builder.type(type).build();
        spec.addOption(option);
        changes.add(value -> isGiven(option.longestName()) ? change.apply(value, type.cast(option.getValue())) : value);
        return this;
    }

    CommandSpec spec() {
        return spec;
    }

    boolean isGiven(String name) {
        return spec.findOption(name).getValue() != null;
    }

    /** Makes the changes of the options that were given, in the table's order. */
    T applyTo(T start) {
        return UsageException.checking(() -> {
            T value = start;
            for (UnaryOperator<T> change : changes) {
                value = change.apply(value);
            }
            return value;
        });
    }
}
