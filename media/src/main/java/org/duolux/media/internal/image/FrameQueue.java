package org.duolux.media.internal.image;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.image.still.Raster;
import org.jspecify.annotations.Nullable;

/** Work on whole frames that runs on background threads and is collected in the order in which it was added. */
final class FrameQueue<T> implements AutoCloseable {
    /** More threads than this outrun any encoder or disk. */
    private static final int MOST_THREADS = 8;

    /** The frames in flight take no more than this part of the heap. */
    private static final int HEAP_SHARE = 8;

    private final Deque<FutureTask<T>> tasks = new ArrayDeque<>();
    private final int depth;
    private final @Nullable ExecutorService pool;

    FrameQueue(Workers workers, int width, int height) {
        long affordable = Runtime.getRuntime().maxMemory() / HEAP_SHARE / Raster.bytes(width, height);
        int threads = (int) Math.min(Math.min(workers.threads(), MOST_THREADS), affordable - 1);
        boolean inBackground = workers.threads() > 1 && threads > 0;
        depth = inBackground ? threads + 1 : 1;
        pool = inBackground
                ? Executors.newFixedThreadPool(threads, task -> Workers.daemon("duolux-image", task))
                : null;
    }

    /** How many frames' memory is worth having: one for each thread, and one for the caller. */
    int depth() {
        return depth;
    }

    int size() {
        return tasks.size();
    }

    void add(Callable<T> work) {
        var task = new FutureTask<>(work);
        tasks.add(task);
        if (pool == null) {
            task.run();
        } else {
            pool.execute(task);
        }
    }

    /** Waits for the oldest work, and returns or throws what it did. */
    T take() throws IOException {
        try {
            return tasks.remove().get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for an image file");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e.getCause());
        }
    }

    /** Drops the work that has not started and waits for the rest, so that no file is left open. */
    @Override
    public void close() {
        tasks.clear();
        if (pool != null) {
            pool.shutdownNow();
            try {
                pool.awaitTermination(1, TimeUnit.MINUTES);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
