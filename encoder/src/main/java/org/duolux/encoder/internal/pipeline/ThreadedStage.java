package org.duolux.encoder.internal.pipeline;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.duolux.format.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/** Runs the stages after it on a thread of their own, behind a short queue. Their failure reaches the next caller. */
public final class ThreadedStage<T> implements Stage<T> {
    private static final int QUEUE_LENGTH = 2;

    private final Stage<T> next;
    private final Deque<T> queue = new ArrayDeque<>();
    private boolean ended;
    private boolean cancelled;
    private boolean stopped;
    private @Nullable Throwable failure;

    public ThreadedStage(String name, Stage<T> next) {
        this.next = next;
        Workers.daemon("duolux-" + name, this::run).start();
    }

    @Override
    public synchronized void accept(T item) throws IOException {
        while (queue.size() >= QUEUE_LENGTH && !stopped) {
            await();
        }
        rethrow();
        queue.add(item);
        notifyAll();
    }

    @Override
    public synchronized void finish() throws IOException {
        ended = true;
        notifyAll();
        while (!stopped) {
            await();
        }
        rethrow();
    }

    /** Waits for the thread even when interrupted, since the native memory that it uses is about to be freed. */
    @Override
    public synchronized void close() {
        cancelled = true;
        notifyAll();
        boolean interrupted = false;
        while (!stopped) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        Throwable thrown = null;
        try {
            for (T item = take(); item != null; item = take()) {
                next.accept(item);
            }
            if (!isCancelled()) {
                next.finish();
            }
        } catch (IOException | RuntimeException | Error e) {
            thrown = e;
        }
        synchronized (this) {
            failure = thrown;
            stopped = true;
            notifyAll();
        }
    }

    private synchronized @Nullable T take() throws InterruptedIOException {
        while (queue.isEmpty() && !ended && !cancelled) {
            await();
        }
        notifyAll();
        return cancelled ? null : queue.poll();
    }

    private synchronized boolean isCancelled() {
        return cancelled;
    }

    @SuppressWarnings("WaitNotInLoop") // Each caller loops.
    private void await() throws InterruptedIOException {
        try {
            wait();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("encoding was interrupted");
        }
    }

    private void rethrow() throws IOException {
        if (failure instanceof IOException e) {
            throw e;
        }
        if (failure instanceof RuntimeException e) {
            throw e;
        }
        if (failure instanceof Error e) {
            throw e;
        }
    }
}
