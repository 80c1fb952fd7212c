package org.duolux.cli.internal;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.duolux.encoder.internal.chunk.Chunk;
import org.duolux.encoder.internal.chunk.ChunkedEncoding;
import org.duolux.encoder.internal.operator.OperatorChoice;
import picocli.CommandLine;

/**
 * {@code encode} with its chunks made on other machines, which see the same files under the same paths. The command
 * line is all that travels, so a cluster takes exactly the options that {@code encode} does.
 */
public final class RemoteEncode {
    private RemoteEncode() {}

    /** Has {@link #complete} called for each chunk, somewhere. */
    @FunctionalInterface
    public interface Cluster {
        /** @param arguments for {@link #complete}; every path in them is absolute */
        List<Report> complete(List<String> arguments, List<Chunk> chunks) throws IOException;
    }

    /** What became of a chunk, and what the user should be told. */
    public record Report(boolean reused, List<String> notices) implements Serializable {}

    /** Plans the chunks, hands them to the cluster and joins them. Returns the exit status. */
    public static int run(String[] arguments, Cluster cluster) {
        return Main.configure(parser(new EncodeCommand(cluster))).execute(arguments);
    }

    /**
     * Completes one chunk in this process.
     *
     * @param threads unless the arguments say otherwise
     * @throws IOException with the line that the command would print
     */
    public static Report complete(List<String> arguments, Chunk chunk, int threads) throws IOException {
        var command = new EncodeCommand();
        Main.configure(parser(command))
                .parseArgs(Stream.concat(Stream.of("--threads=" + threads), arguments.stream())
                        .toArray(String[]::new));
        Set<String> notices = Collections.synchronizedSet(new LinkedHashSet<>());
        try {
            return new Report(command.complete(chunk, notices::add), List.copyOf(notices));
        } catch (IOException | UncheckedIOException e) {
            throw new IOException(Failures.describe(e), e);
        }
    }

    private static CommandLine parser(EncodeCommand command) {
        var line = new CommandLine(command).setCommandName("duolux-cluster.jar");
        line.getCommandSpec().versionProvider(new Main.Version()).mixinStandardHelpOptions(true);
        return line;
    }

    /** The scheduler that passes on the command line that was parsed. */
    static ChunkedEncoding.Scheduler scheduler(
            Cluster cluster, CommandLine.ParseResult parsed, Consumer<String> notices) {
        return chunks -> {
            List<Report> reports = cluster.complete(
                    absolute(parsed),
                    chunks.stream()
                            .map(chunk ->
                                    new Chunk(chunk.first(), chunk.last(), chunk.gradeOffset(), absolute(chunk.file())))
                            .toList());
            reports.forEach(report -> report.notices().forEach(notices));
            return (int) reports.stream().filter(Report::reused).count();
        };
    }

    /** Another process has another working folder. */
    private static List<String> absolute(CommandLine.ParseResult parsed) {
        List<String> arguments = new ArrayList<>();
        for (CommandLine.Model.OptionSpec option : parsed.matchedOptionsSet()) {
            String name = option.longestName();
            String value = option.stringValues().get(option.stringValues().size() - 1);
            boolean path = option.type() == Path.class
                    || (name.equals("--tmo") && OperatorChoice.file(value).isPresent());
            arguments.add(name + "=" + (path ? absolute(value) : value));
        }
        arguments.add(absolute(parsed.matchedPositionalValue(0, "")));
        return arguments;
    }

    private static String absolute(String path) {
        return Path.of(path).toAbsolutePath().toString();
    }
}
