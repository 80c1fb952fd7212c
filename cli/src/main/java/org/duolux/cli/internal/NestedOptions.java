package org.duolux.cli.internal;

import java.util.List;
import java.util.Stack;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.duolux.media.internal.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Parses options that are given as the value of another, as in {@code --setting="--preset slow"}. */
final class NestedOptions {
    /** Text up to white space that is not within single or double quotes. */
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)+");

    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");

    private NestedOptions() {}

    /** Fills {@code options} from {@code text}. A fault is reported as bad usage of the option named {@code owner}. */
    static <T> T parse(T options, String text, String owner) {
        CommandLine line = Main.configure(new CommandLine(options));
        try {
            line.parseArgs(words(text).toArray(String[]::new));
            return options;
        } catch (ParameterException e) {
            throw new UsageException(owner + ": " + e.getMessage());
        }
    }

    /** Splits at white space outside quotes. A backslash is itself, as Windows paths need. */
    static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
                .toList();
    }

    /** Takes the next argument as the option's value, though it looks like an option itself. */
    static final class Verbatim implements CommandLine.IParameterConsumer {
        @Override
        public void consumeParameters(Stack<String> arguments, CommandLine.Model.ArgSpec option, CommandSpec command) {
            if (arguments.isEmpty()) {
                throw new ParameterException(command.commandLine(), "the last option lacks its " + option.paramLabel());
            }
            List<String> before = option.getValue();
            option.setValue(
                    Stream.concat(before.stream(), Stream.of(arguments.pop())).toList());
        }
    }
}
