package org.duolux.format.internal.support;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Stands between a public object and its native memory. Calls take turns, and the memory is freed once and never under
 * a call: if one is running when {@link #close()} comes, its thread frees the memory on the way out and then throws.
 */
public final class Guard implements Closeable {
    private final String subject;
    private final Closeable resource;
    private final Closeable wake;
    private final ReentrantLock turn = new ReentrantLock();
    private volatile boolean closed;
    private boolean freed;

    /** Work that gives a value. */
    @FunctionalInterface
    public interface Call<T> {
        T run() throws IOException;
    }

    /** Work that gives none. */
    @FunctionalInterface
    public interface Action {
        void run() throws IOException;
    }

    /**
     * @param subject what messages call the object, such as "the reader"
     * @param wake ends any wait that a running call may be in; it must be safe on any thread
     */
    public Guard(String subject, Closeable resource, Closeable wake) {
        this.subject = subject;
        this.resource = resource;
        this.wake = wake;
    }

    /** @throws IllegalStateException if the object is closed before or during the call, or is called from within one */
    public <T> T call(Call<T> call) throws IOException {
        if (turn.isHeldByCurrentThread()) {
            throw new IllegalStateException(subject + " was called from within one of its own calls");
        }
        turn.lock();
        try {
            checkOpen();
            T result = call.run();
            checkOpen();
            return result;
        } catch (IOException e) {
            if (closed) {
                throw new IllegalStateException(subject + " is closed", e);
            }
            throw e;
        } finally {
            turn.unlock();
            if (closed) {
                freeIfIdle();
            }
        }
    }

    /** The same for work that gives no value. */
    public void run(Action action) throws IOException {
        call(() -> {
            action.run();
            return true;
        });
    }

    /** Lets a running call stop before a step that cannot be undone. */
    public void checkOpen() {
        if (closed) {
            throw new IllegalStateException(subject + " is closed");
        }
    }

    /** Never waits for a running call. */
    @Override
    public void close() throws IOException {
        closed = true;
        if (!freeIfIdle()) {
            wake.close();
        }
    }

    private boolean freeIfIdle() throws IOException {
        if (turn.isHeldByCurrentThread() || !turn.tryLock()) {
            return false;
        }
        try {
            if (!freed) {
                freed = true;
                resource.close();
            }
            return true;
        } finally {
            turn.unlock();
        }
    }
}
