package org.duolux.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.duolux.media.internal.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/**
 * Turns every failure into one line on standard error and an exit status. {@code -Dduolux.trace=true} adds the trace.
 */
final class Failures {
    private static final int FAILED = 1;
    private static final int BAD_USAGE = 2;

    private Failures() {}

    static int badUsage(ParameterException failure, String[] arguments) {
        CommandLine line = failure.getCommandLine();
        if (arguments.length == 0) {
            line.usage(line.getErr());
        } else {
            line.getErr()
                    .println("duolux: " + oneLine(failure.getMessage()) + " (see "
                            + line.getCommandSpec().qualifiedName() + " --help)");
        }
        return BAD_USAGE;
    }

    static int execute(CommandLine.ParseResult parsed) {
        try {
            return new CommandLine.RunLast().execute(parsed);
        } catch (CommandLine.ExecutionException e) {
            if (e.getCause() instanceof UsageException usage) {
                throw new ParameterException(e.getCommandLine(), usage.getMessage());
            }
            return report(Objects.requireNonNullElse(e.getCause(), e), parsed);
        } catch (OutOfMemoryError e) {
            return report(e, parsed);
        }
    }

    private static int report(Throwable failure, CommandLine.ParseResult parsed) {
        PrintWriter errors = parsed.commandSpec().commandLine().getErr();
        errors.println("duolux: " + oneLine(describe(failure)));
        if (Boolean.getBoolean("duolux.trace")) {
            failure.printStackTrace(errors);
        }
        errors.flush();
        return FAILED;
    }

    static @Nullable String describe(Throwable failure) {
        if (failure instanceof UncheckedIOException e && e.getCause() != null) {
            return describe(e.getCause());
        }
        if (failure instanceof FileAlreadyExistsException e) {
            return e.getFile() + ": it already exists; give --force to replace it";
        }
        if (failure instanceof NoSuchFileException e) {
            return e.getFile() + ": no such file";
        }
        if (failure instanceof AccessDeniedException e) {
            return e.getFile() + ": permission denied";
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory; raise the limit with, for example, DUOLUX_OPTS=-Xmx16g";
        }
        return failure instanceof IOException || failure instanceof InvalidPathException
                ? failure.getMessage()
                : "internal error: " + failure;
    }

    /** A file's name may hold line breaks or terminal escapes. */
    static String oneLine(@Nullable String message) {
        return String.valueOf(message).replaceAll("\\p{Cntrl}", " ");
    }
}
