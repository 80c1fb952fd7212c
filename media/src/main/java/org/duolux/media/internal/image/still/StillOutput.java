package org.duolux.media.internal.image.still;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A buffered image file being written, in which a table of offsets can be filled in afterwards. */
public final class StillOutput implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final FileChannel channel;
    private final OutputStream stream;
    private long position;

    /** Writes over an existing, empty file. */
    public StillOutput(Path file) throws IOException {
        channel = FileChannel.open(file, StandardOpenOption.WRITE);
        stream = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER_BYTES);
    }

    public long position() {
        return position;
    }

    public void seek(long offset) throws IOException {
        stream.flush();
        channel.position(offset);
        position = offset;
    }

    public void write(byte[] bytes, int length) throws IOException {
        stream.write(bytes, 0, length);
        position += length;
    }

    /** Writes what has been put in {@code filled}, up to its position. */
    public void write(ByteBuffer filled) throws IOException {
        stream.write(filled.array(), filled.arrayOffset(), filled.position());
        position += filled.position();
    }

    public void write(String ascii) throws IOException {
        write(ascii.getBytes(StandardCharsets.US_ASCII), ascii.length());
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            stream.flush();
        }
    }
}
