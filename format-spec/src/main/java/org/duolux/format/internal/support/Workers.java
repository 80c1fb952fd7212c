package org.duolux.format.internal.support;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Threads that share out loops. The calling thread takes part, so a loop ends even when every worker is busy, and
 * several threads may run loops at once. After {@link #close()} a loop runs on its caller alone.
 */
public final class Workers implements AutoCloseable {
    /** Runs everything on the calling thread. */
    public static final Workers NONE = new Workers(1);

    /** Even, so that a strip holds whole rows of 4:2:0 chroma; a multiple of the 16-row macroblock too. */
    private static final int STRIP_ROWS = 64;

    private final int threads;
    private final @Nullable ExecutorService pool;

    /** @param threads the most that work on one loop, the caller included */
    public Workers(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("the thread count must be at least 1, not " + threads);
        }
        this.threads = threads;
        this.pool = threads == 1 ? null : helpers(threads - 1);
    }

    /** A helper that is refused, because another thread has just closed the pool, leaves its share to the caller. */
    private static ExecutorService helpers(int count) {
        return new ThreadPoolExecutor(
                count,
                count,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                task -> daemon("duolux-worker", task),
                new ThreadPoolExecutor.DiscardPolicy());
    }

    /** An unstarted thread that does not keep the program alive. */
    public static Thread daemon(String name, Runnable task) {
        var thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    public int threads() {
        return threads;
    }

    /** Runs {@code body} for 0 to {@code count - 1}, waits for all, and rethrows the first failure. */
    public void forEach(int count, IntConsumer body) {
        var loop = new Loop(count, body);
        if (pool != null) {
            for (int helper = 1; helper < Math.min(threads, count); helper++) {
                pool.execute(loop);
            }
        }
        loop.run();
        loop.await();
    }

    /** Runs {@code body} over strips that cover {@code rows} rows. The strips do not depend on the thread count. */
    public void forEachStrip(int rows, Strip body) {
        forEach(
                (rows + STRIP_ROWS - 1) / STRIP_ROWS,
                i -> body.run(i * STRIP_ROWS, Math.min(rows, (i + 1) * STRIP_ROWS)));
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdown();
        }
    }

    static void rethrow(@Nullable Throwable thrown) {
        if (thrown instanceof RuntimeException e) {
            throw e;
        }
        if (thrown instanceof Error e) {
            throw e;
        }
    }

    /** Work on the rows from {@code top} up to but not including {@code bottom}. */
    @FunctionalInterface
    public interface Strip {
        void run(int top, int bottom);
    }

    private static final class Loop implements Runnable {
        private final int count;
        private final IntConsumer body;
        private final AtomicInteger next = new AtomicInteger();
        private final Semaphore finished = new Semaphore(0);
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Loop(int count, IntConsumer body) {
            this.count = count;
            this.body = body;
        }

        @Override
        public void run() {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        body.accept(i);
                    }
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                } finally {
                    finished.release();
                }
            }
        }

        void await() {
            // Not interruptible: the caller may free the buffers that the workers use as soon as this returns.
            finished.acquireUninterruptibly(count);
            rethrow(failure.get());
        }
    }
}
