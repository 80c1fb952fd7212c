package org.duolux.decoder.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedChannelException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.duolux.format.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream on a thread of its own. A read of standard input or of a socket can ignore both an interrupt and a
 * close, but a wait for that thread heeds them.
 */
public final class PumpedStream extends BlockStream {
    private final InputStream source;
    private final ExecutorService thread =
            Executors.newSingleThreadExecutor(task -> Workers.daemon("duolux-input", task));
    private final byte[] block = new byte[1 << 16];
    private @Nullable Future<Integer> pending;
    private boolean closed;
    private int start;
    private int end;

    public PumpedStream(InputStream source) {
        this.source = source;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        while (start == end) {
            end = await(request());
            start = 0;
            finishRequest();
        }
        if (end < 0) {
            return -1;
        }
        int count = Math.min(length, end - start);
        System.arraycopy(block, start, bytes, offset, count);
        start += count;
        return count;
    }

    private synchronized Future<Integer> request() throws ClosedChannelException {
        if (closed) {
            throw new ClosedChannelException();
        }
        if (pending == null) {
            pending = thread.submit(() -> source.read(block));
        }
        return pending;
    }

    private synchronized void finishRequest() {
        pending = null;
    }

    private static int await(Future<Integer> read) throws IOException {
        try {
            return read.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (CancellationException e) {
            throw new ClosedChannelException();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (this) {
            closed = true;
            if (pending != null) {
                pending.cancel(true);
            }
            thread.shutdown();
        }
        source.close();
    }
}
