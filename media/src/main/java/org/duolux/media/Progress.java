package org.duolux.media;

import java.util.OptionalLong;
import java.util.concurrent.CancellationException;

/**
 * Hears how a job is going, and may cancel it. A job is a series of tasks, each of which works through frames.
 *
 * <p>A job that is cancelled throws {@link CancellationException}. Like one that fails, it leaves no output behind.
 */
@FunctionalInterface
public interface Progress {
    /** Hears only notices, and logs them. */
    Progress NONE = (task, frames, total) -> {};

    /**
     * Called with 0 as a task starts, and then after each frame.
     *
     * @param task a word or two, such as "survey", "encode" or "join"
     * @param total how many frames the task has, where that is known
     */
    void update(String task, long frames, OptionalLong total);

    /** Called when a task ends, whether or not it is complete. */
    default void ended(String task) {}

    /** One line for each thing that was assumed or left out. It may come on any thread. By default it is logged. */
    default void notice(String text) {
        System.getLogger("org.duolux").log(System.Logger.Level.WARNING, text);
    }

    /** Asked after each update. */
    default boolean isCancelled() {
        return false;
    }
}
