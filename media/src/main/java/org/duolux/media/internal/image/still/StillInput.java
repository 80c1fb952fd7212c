package org.duolux.media.internal.image.still;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Buffered random access to an image file. Reading past its end is a {@link BadImageException}. */
public final class StillInput implements Closeable {
    private static final int BUFFER_BYTES = 8192;

    private final Path file;
    private final FileChannel channel;
    private final long size;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).limit(0);

    /** The offset in the file of the byte after the buffered ones. */
    private long bufferEnd;

    public StillInput(Path file) throws IOException {
        this.file = file;
        size = Files.size(file);
        channel = FileChannel.open(file);
    }

    public Path file() {
        return file;
    }

    /** Sets the byte order of numbers, which is big-endian at first. */
    public void order(ByteOrder order) {
        buffer.order(order);
    }

    public ByteOrder order() {
        return buffer.order();
    }

    public long size() {
        return size;
    }

    public long position() {
        return bufferEnd - buffer.remaining();
    }

    public long remaining() {
        return size - position();
    }

    /** Refuses a file with fewer than {@code bytes} left. Call it before setting memory aside for them. */
    public void expect(long bytes) throws BadImageException {
        if (bytes < 0 || bytes > remaining()) {
            throw cutOff();
        }
    }

    public void seek(long offset) throws BadImageException {
        if (offset < 0 || offset > size) {
            throw cutOff();
        }
        long bufferStart = bufferEnd - buffer.limit();
        if (offset >= bufferStart && offset <= bufferEnd) {
            buffer.position((int) (offset - bufferStart));
        } else {
            buffer.limit(0);
            bufferEnd = offset;
        }
    }

    public void skip(long bytes) throws BadImageException {
        expect(bytes);
        seek(position() + bytes);
    }

    public int readUnsignedByte() throws IOException {
        return Byte.toUnsignedInt(buffered(Byte.BYTES).get());
    }

    public int readUnsignedShort() throws IOException {
        return Short.toUnsignedInt(buffered(Short.BYTES).getShort());
    }

    public int readInt() throws IOException {
        return buffered(Integer.BYTES).getInt();
    }

    public long readUnsignedInt() throws IOException {
        return Integer.toUnsignedLong(readInt());
    }

    public long readLong() throws IOException {
        return buffered(Long.BYTES).getLong();
    }

    /** The next {@code length} bytes in a new buffer of this input's byte order. */
    public ByteBuffer readBuffer(int length) throws IOException {
        expect(length);
        byte[] bytes = new byte[length];
        readFully(bytes, 0, length);
        return ByteBuffer.wrap(bytes).order(order());
    }

    public void readFully(byte[] target, int offset, int length) throws IOException {
        if (length <= BUFFER_BYTES) {
            buffered(length).get(target, offset, length);
            return;
        }
        int held = buffer.remaining();
        buffer.get(target, offset, held).limit(0);
        fill(ByteBuffer.wrap(target, offset + held, length - held), offset + length);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private ByteBuffer buffered(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            fill(buffer.compact(), bytes);
            buffer.flip();
        }
        return buffer;
    }

    private void fill(ByteBuffer target, int leastPosition) throws IOException {
        while (target.position() < leastPosition) {
            int count = channel.read(target, bufferEnd);
            if (count < 0) {
                throw cutOff();
            }
            bufferEnd += count;
        }
    }

    private BadImageException cutOff() {
        return new BadImageException("it is cut off or damaged: it needs more than its " + size + " bytes");
    }
}
