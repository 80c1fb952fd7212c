package org.duolux.media.internal;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.duolux.format.InvalidMediaException;
import org.jspecify.annotations.Nullable;

/** An HDR master, read once from its first chosen frame to its last. */
public interface MasterSource extends Closeable {
    MasterInfo info();

    /** The next frame, or null at the end. Its picture is valid until the next call. */
    @Nullable
    MasterFrame read() throws IOException;

    /** When the last frame stops being shown, if it is held for longer than usual. Known once it has been read. */
    default Optional<Duration> heldUntil() {
        return Optional.empty();
    }

    /** Work on one frame, counted from 0. */
    @FunctionalInterface
    interface Action {
        void accept(long index, MasterFrame frame) throws IOException;
    }

    /** Reads every frame as one task, and refuses a master that has none. */
    default void forEach(Monitor monitor, String task, Action action) throws IOException {
        long index = 0;
        try (Monitor.Task progress = monitor.start(task, info().frameCount())) {
            for (MasterFrame frame = read(); frame != null; frame = read()) {
                action.accept(index++, frame);
                progress.step();
            }
        }
        if (index == 0) {
            throw new InvalidMediaException(info().name(), "it holds no frames");
        }
    }
}
