package org.duolux.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of every command that works through frames, and its way of talking to the user. */
final class CommonOptions {
    private static final int MAX_THREADS = 256;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use. Default: one for each processor.")
    private int threads = Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no progress and no notices.")
    private boolean quiet;

    @Option(names = "--force", description = "Replace an existing output.")
    private boolean force;

    private final Set<String> noticed = new HashSet<>();

    int threads() {
        if (threads < 1 || threads > MAX_THREADS) {
            throw usage("--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        return threads;
    }

    boolean force() {
        return force;
    }

    /** Where results go. */
    PrintWriter out() {
        return command.commandLine().getOut();
    }

    /** Prints a notice, once however many passes give it. */
    synchronized void notice(String text) {
        if (!quiet && noticed.add(text)) {
            command.commandLine().getErr().println("duolux: " + Failures.oneLine(text));
        }
    }

    Progress progress(String task, OptionalLong frames) {
        return quiet ? Progress.NONE : Progress.onTerminal(task, frames);
    }

    /** The exception that ends the command as badly used. */
    ParameterException usage(String message) {
        return new ParameterException(command.commandLine(), message);
    }

    /** Refuses a name that promises another container than would be written. */
    void checkMovieName(Path output) {
        String name = output.toString().toLowerCase(Locale.ROOT);
        if (name.equals("-") || name.matches("(?s).*\\.(webm|avi|ts|mxf|m3u8|mpd|y4m|pfs|exr|hdr|pfm|png|tiff?)")) {
            throw usage("cannot write a movie to '" + output + "': name an .mp4 or .mkv file");
        }
    }

    /** Refuses to write over an input, even with {@code --force}. */
    static void checkDistinct(Path output, List<Path> inputs) throws IOException {
        if (Files.exists(output)) {
            for (Path input : inputs) {
                if (Files.exists(input) && Files.isSameFile(input, output)) {
                    throw new FileSystemException(
                            output.toString(), null, "the output is also an input; choose another name");
                }
            }
        }
    }
}
