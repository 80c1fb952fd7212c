package org.duolux.decoder.internal.engine;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A stream in the guise of a channel whose position can only rise. A demuxer that is given one reads in file order. */
public final class ForwardChannel implements SeekableByteChannel {
    private final InputStream in;
    private final boolean fragmented;
    private final long promisedBytes;
    private final byte[] block = new byte[1 << 16];
    private long consumed;
    private long position;
    private volatile boolean open = true;

    /**
     * @param fragmented whether it is an MP4 file whose header does not list all its frames
     * @param promisedBytes the least length that its header allows
     */
    public ForwardChannel(InputStream in, boolean fragmented, long promisedBytes) {
        this.in = in;
        this.fragmented = fragmented;
        this.promisedBytes = promisedBytes;
    }

    public boolean isFragmented() {
        return fragmented;
    }

    /** @throws EOFException if the stream ends before its header says that it does */
    @Override
    public int read(ByteBuffer buffer) throws IOException {
        while (consumed < position) {
            if (take(position - consumed) < 0) {
                return -1;
            }
        }
        int count = take(buffer.remaining());
        if (count > 0) {
            buffer.put(block, 0, count);
            position = consumed;
        }
        return count;
    }

    private int take(long most) throws IOException {
        int count = in.read(block, 0, (int) Math.min(most, block.length));
        if (count < 0 && consumed < promisedBytes) {
            throw new EOFException("the file is cut short");
        }
        consumed += Math.max(count, 0);
        return count;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public SeekableByteChannel position(long target) throws IOException {
        if (target < consumed) {
            throw new IOException("its parts are not in the order of playing, so it cannot be read as a stream");
        }
        position = target;
        return this;
    }

    /** The length is not known, so no position is past the end. */
    @Override
    public long size() {
        return Long.MAX_VALUE;
    }

    @Override
    public int write(ByteBuffer buffer) {
        throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
        throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() throws IOException {
        open = false;
        in.close();
    }
}
