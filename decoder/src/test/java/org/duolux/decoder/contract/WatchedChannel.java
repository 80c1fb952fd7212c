package org.duolux.decoder.contract;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file's channel that counts the bytes read, and runs a test's own step before each read. */
final class WatchedChannel implements SeekableByteChannel {
    private final SeekableByteChannel file;
    volatile Step beforeRead = () -> {};
    long bytesRead;

    interface Step {
        void run() throws IOException;
    }

    WatchedChannel(Path path) throws IOException {
        this.file = Files.newByteChannel(path);
    }

    @Override
    public int read(ByteBuffer buffer) throws IOException {
        beforeRead.run();
        int count = file.read(buffer);
        bytesRead += Math.max(count, 0);
        return count;
    }

    @Override
    public int write(ByteBuffer buffer) throws IOException {
        return file.write(buffer);
    }

    @Override
    public long position() throws IOException {
        return file.position();
    }

    @Override
    public SeekableByteChannel position(long position) throws IOException {
        file.position(position);
        return this;
    }

    @Override
    public long size() throws IOException {
        return file.size();
    }

    @Override
    public SeekableByteChannel truncate(long size) throws IOException {
        return file.truncate(size);
    }

    @Override
    public boolean isOpen() {
        return file.isOpen();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
