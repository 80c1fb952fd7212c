package org.duolux.cli.internal;

import java.util.OptionalLong;
import org.duolux.encoder.EncoderSettings;
import org.duolux.media.Progress;
import org.duolux.media.internal.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that works through frames, and its way of talking to the user. */
final class CommonOptions implements Progress {
    private static final int MAX_THREADS = 256;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use. Default: one for each processor.")
    private @Nullable Integer threads;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no progress and no notices.")
    private boolean quiet;

    @Option(names = "--force", description = "Replace an existing output.")
    private boolean force;

    private @Nullable TerminalBar bar;

    int threads() {
        if (threads != null && (threads < 1 || threads > MAX_THREADS)) {
            throw new UsageException("--threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        return threads != null ? threads : Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);
    }

    boolean threadsGiven() {
        return threads != null;
    }

    boolean force() {
        return force;
    }

    EncoderSettings.Builder encoderSettings() {
        return EncoderSettings.builder().threads(threads()).overwrite(force);
    }

    /** Prints a result. */
    void print(String text) {
        command.commandLine().getOut().print(text);
        command.commandLine().getOut().flush();
    }

    /** Prints a line on standard error, even when quiet. */
    void complain(String text) {
        command.commandLine().getErr().println("duolux: " + Failures.oneLine(text));
    }

    @Override
    public void notice(String text) {
        if (!quiet) {
            complain(text);
        }
    }

    @Override
    public void update(String task, long frames, OptionalLong total) {
        // Java can only tell whether standard input and output are a terminal, so the launcher asks about errors.
        if (frames == 0 && !quiet && Boolean.getBoolean("duolux.terminal")) {
            bar = new TerminalBar(task, total);
        } else if (bar != null) {
            bar.show(frames);
        }
    }

    @Override
    public void ended(String task) {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }
}
