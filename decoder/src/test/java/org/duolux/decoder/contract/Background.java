package org.duolux.decoder.contract;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.duolux.format.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/** Work on a second thread, for a test of how it ends. */
public final class Background {
    private final FutureTask<?> task;

    public Background(Callable<?> work) {
        this.task = new FutureTask<>(work);
        Workers.daemon("background", task).start();
    }

    /** Waits for the end, and gives what was thrown, if anything. */
    public @Nullable Throwable failure() throws InterruptedException {
        try {
            task.get();
            return null;
        } catch (ExecutionException e) {
            return e.getCause();
        }
    }
}
