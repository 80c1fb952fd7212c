package org.duolux.conformance.internal.decoding;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.duolux.conformance.internal.report.Verdict;
import org.duolux.conformance.internal.vector.Manifest;
import org.duolux.conformance.internal.vector.PlaneBytes;

/** Another program as the decoder. It writes the final planes of each frame, and stops at one that it must refuse. */
public final class CommandCheck implements DecoderCheck {
    /** Ample for a model in an interpreted language: no vector has a million samples. */
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    /** Above this, a status is a shell's "cannot run" or a signal; on Windows a crash is negative. */
    private static final int LAST_REFUSING_STATUS = 125;

    private static final int QUOTED_BYTES = 200;

    private final CommandTemplate command;
    private final Duration patience;

    /** @param patience how long the program may take over one vector */
    public CommandCheck(CommandTemplate command, Duration patience) {
        this.command = command;
        this.patience = patience;
    }

    @Override
    public String subject() {
        return "the external decoder";
    }

    @Override
    public Verdict check(Manifest manifest, Path stream) throws IOException {
        Path out = stream.resolveSibling(stream.getFileName() + ".luv");
        Path errors = stream.resolveSibling(stream.getFileName() + ".log");
        OptionalInt ending = run(command.with(stream, out), errors);
        if (ending.isEmpty()) {
            return Verdict.fail("it did not end within " + patience.toSeconds() + " s");
        }
        int status = ending.getAsInt();
        if (status < 0 || status > LAST_REFUSING_STATUS || (status != 0 && manifest.isSound())) {
            return Verdict.fail("it ended with status " + status + lastWords(errors));
        }
        if (status == 0 && !manifest.isSound()) {
            return Verdict.fail(firstRefusal(manifest) + ", but it ended with status 0");
        }
        try (InputStream planes =
                Files.isRegularFile(out) ? Files.newInputStream(out) : InputStream.nullInputStream()) {
            return compare(manifest, stream, planes);
        } finally {
            out.toFile().delete();
        }
    }

    private static Verdict compare(Manifest manifest, Path stream, InputStream planes) throws IOException {
        List<Manifest.Exact> frames = manifest.leadingFrames();
        for (int index = 0; index < frames.size(); index++) {
            int size = PlaneBytes.size(frames.get(index).geometry());
            byte[] bytes = planes.readNBytes(size);
            if (bytes.length == 0 && !manifest.isSound()) {
                // A decoder that fails need not keep what it had written.
                break;
            }
            if (bytes.length < size) {
                return Verdict.fail(
                        "frame " + index + ": the output holds " + bytes.length + " of its " + size + " bytes");
            }
            if (!PlaneBytes.digest(bytes).equals(frames.get(index).result())) {
                return new Verdict(
                        Verdict.Status.FAIL,
                        "frame " + index + ": the final planes differ",
                        EngineCheck.map(manifest, stream, index, bytes));
            }
        }
        if (planes.read() >= 0) {
            return Verdict.fail(
                    manifest.isSound()
                            ? "the output goes on after the last frame"
                            : firstRefusal(manifest) + ", but the output goes on");
        }
        return Verdict.pass(manifest.isSound() ? frames.size() + " exact" : "refused");
    }

    private static String firstRefusal(Manifest manifest) {
        int index = manifest.leadingFrames().size();
        return "frame " + index + " must be refused ("
                + manifest.frames().get(index).refused() + ")";
    }

    /** The exit status, or nothing if the program had to be ended. */
    private OptionalInt run(List<String> words, Path errors) throws IOException {
        Process process;
        try {
            process = new ProcessBuilder(words)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(errors.toFile())
                    .start();
        } catch (IOException e) {
            throw new IOException(
                    words.get(0) + ": the decoder cannot be started: "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        }
        try {
            process.getOutputStream().close();
            return process.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS)
                    ? OptionalInt.of(process.exitValue())
                    : OptionalInt.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the run was interrupted");
        } finally {
            if (process.isAlive()) {
                List<ProcessHandle> children = process.descendants().toList();
                process.destroyForcibly();
                children.forEach(ProcessHandle::destroyForcibly);
            }
        }
    }

    private static String lastWords(Path errors) throws IOException {
        try (InputStream in = Files.newInputStream(errors)) {
            in.skipNBytes(Math.max(Files.size(errors) - QUOTED_BYTES, 0));
            String text = new String(in.readNBytes(QUOTED_BYTES), StandardCharsets.UTF_8).strip();
            return text.isEmpty() ? "" : ": " + text.substring(text.lastIndexOf('\n') + 1);
        }
    }
}
