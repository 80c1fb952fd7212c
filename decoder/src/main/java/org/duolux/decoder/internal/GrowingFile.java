package org.duolux.decoder.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;

/** Reads a file that is still being written, and waits at its end until it grows or is said to be complete. */
public final class GrowingFile extends BlockStream {
    /** Shorter than a frame at the usual rates. */
    private static final long POLL_MILLIS = 10;

    private final InputStream file;
    private final BooleanSupplier complete;

    public GrowingFile(Path path, BooleanSupplier complete) throws IOException {
        this.file = Files.newInputStream(path);
        this.complete = complete;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = file.read(bytes, offset, length);
        while (count < 0) {
            // The last bytes may have come since the read, so one more follows the word that the file is complete.
            if (complete.getAsBoolean()) {
                return file.read(bytes, offset, length);
            }
            try {
                Thread.sleep(POLL_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException();
            }
            count = file.read(bytes, offset, length);
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
