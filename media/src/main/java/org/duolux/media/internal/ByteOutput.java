package org.duolux.media.internal;

import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** A stream of bytes to standard output, or to a file that takes its name only when finished. */
public final class ByteOutput implements Closeable {
    private final WritableByteChannel channel;
    private final @Nullable PendingFile file;

    private ByteOutput(WritableByteChannel channel, @Nullable PendingFile file) {
        this.channel = channel;
        this.file = file;
    }

    /** @param output a file's name, or {@code -} */
    public static ByteOutput open(String output, boolean overwrite) throws IOException {
        if (output.equals("-")) {
            return new ByteOutput(new FileOutputStream(FileDescriptor.out).getChannel(), null);
        }
        PendingFile file = PendingFile.create(Path.of(output), overwrite);
        return new ByteOutput(FileChannel.open(file.path(), StandardOpenOption.WRITE), file);
    }

    /** Writes all that remains of the buffer. */
    public void write(ByteBuffer bytes) throws IOException {
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
        } catch (IOException e) {
            throw new IOException(
                    (file == null ? "standard output" : file.target()) + ": cannot be written: " + e.getMessage(), e);
        }
    }

    public void finish() throws IOException {
        if (file != null) {
            channel.close();
            file.commit();
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            try (file) {
                channel.close();
            }
        }
    }
}
