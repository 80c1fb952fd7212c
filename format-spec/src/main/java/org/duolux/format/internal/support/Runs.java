package org.duolux.format.internal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Shares out rows in a few long runs, for work in which a row is cheap only after the one above it. The first thread
 * starts at the top, and one that has nothing to do takes the lower half of what another has left. Where the runs meet
 * is a matter of chance, so the result must not depend on it.
 */
public final class Runs {
    /** A run is worked in strips of this many rows, and starts at a multiple of it. */
    private static final int STEP = 8;

    private final int rows;
    private final int shortest;
    private final IntFunction<Workers.Strip> starter;
    private final List<Run> active = new ArrayList<>();
    private final CompletableFuture<@Nullable Throwable> outcome = new CompletableFuture<>();
    private boolean started;
    private @Nullable Throwable failure;

    private static final class Run {
        final int top;
        int next;
        int end;

        Run(int top, int end) {
            this.top = top;
            this.next = top;
            this.end = end;
        }
    }

    /**
     * @param shortest the fewest rows that repay the start of a run
     * @param starter takes a run's first row, and gives what to call for each of its strips, on the same thread
     */
    public Runs(int rows, int shortest, IntFunction<Workers.Strip> starter) {
        this.rows = rows;
        this.shortest = Math.max(shortest, STEP);
        this.starter = starter;
    }

    /** Returns when every row is done, or rethrows the first failure. All threads that call it share the work. */
    public void complete(Workers workers) {
        if (!outcome.isDone()) {
            workers.forEach(Math.min(workers.threads(), Math.max(rows / shortest, 1)), thread -> work());
        }
        Workers.rethrow(outcome.join());
    }

    public boolean isComplete() {
        return outcome.isDone();
    }

    private void work() {
        for (Run run = claim(); run != null; run = claim()) {
            try {
                Workers.Strip strip = starter.apply(run.top);
                for (int top = advance(run); top >= 0; top = advance(run)) {
                    strip.run(top, Math.min(top + STEP, rows));
                }
                end(run, null);
            } catch (RuntimeException | Error e) {
                end(run, e);
            }
        }
    }

    private synchronized @Nullable Run claim() {
        Run claimed = started ? null : new Run(0, rows);
        started = true;
        Run longest = null;
        for (Run run : active) {
            longest = longest == null || run.end - run.next > longest.end - longest.next ? run : longest;
        }
        if (longest != null && longest.end - longest.next >= 2 * shortest) {
            claimed = new Run(longest.next + (longest.end - longest.next) / (2 * STEP) * STEP, longest.end);
            longest.end = claimed.top;
        }
        if (claimed != null) {
            active.add(claimed);
        }
        return claimed;
    }

    /** The first row of the run's next strip, or -1. */
    private synchronized int advance(Run run) {
        int top = run.next;
        run.next += STEP;
        return top < run.end && failure == null ? top : -1;
    }

    private synchronized void end(Run run, @Nullable Throwable thrown) {
        failure = failure != null ? failure : thrown;
        active.remove(run);
        if (active.isEmpty()) {
            outcome.complete(failure);
        }
    }
}
