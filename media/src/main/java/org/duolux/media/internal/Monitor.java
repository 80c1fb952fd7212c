package org.duolux.media.internal;

import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.duolux.media.Progress;

/** A job's side of a {@link Progress}. It counts frames, gives each notice once, and ends a job that is cancelled. */
public final class Monitor {
    private final Progress progress;
    private final Set<String> noticed = new HashSet<>();

    public Monitor(Progress progress) {
        this.progress = progress;
    }

    /** A listener that hears only notices. */
    public static Progress noticesTo(Consumer<String> notices) {
        return new Progress() {
            @Override
            public void update(String task, long frames, OptionalLong total) {}

            @Override
            public void notice(String text) {
                notices.accept(text);
            }
        };
    }

    /** Passes a notice on, once however many passes give it. */
    public synchronized void notice(String text) {
        if (noticed.add(text)) {
            progress.notice(text);
        }
    }

    /** The listener, for a job within this one. Its notices are reworded on the way, as for files of our own making. */
    public Progress asProgress(UnaryOperator<String> wording) {
        return new Progress() {
            @Override
            public void update(String task, long frames, OptionalLong total) {
                progress.update(task, frames, total);
            }

            @Override
            public void ended(String task) {
                progress.ended(task);
            }

            @Override
            public void notice(String text) {
                Monitor.this.notice(wording.apply(text));
            }

            @Override
            public boolean isCancelled() {
                return progress.isCancelled();
            }
        };
    }

    /** A task that is not yet started, for work that has still to learn its length. */
    public Task task(String name) {
        return new Task(name);
    }

    public Task start(String name, OptionalLong frames) {
        return task(name).start(frames);
    }

    /** One reading of some frames. */
    public final class Task implements AutoCloseable {
        private final String name;
        private OptionalLong total = OptionalLong.empty();
        private long done;
        private boolean closed;

        private Task(String name) {
            this.name = name;
        }

        public Task start(OptionalLong frames) {
            total = frames;
            try {
                report();
            } catch (CancellationException e) {
                close();
                throw e;
            }
            return this;
        }

        /** One more frame is done. */
        public void step() {
            done++;
            report();
        }

        private void report() {
            progress.update(name, done, total);
            if (progress.isCancelled()) {
                throw new CancellationException("the job was cancelled");
            }
        }

        @Override
        public void close() {
            if (!closed) {
                closed = true;
                progress.ended(name);
            }
        }
    }
}
