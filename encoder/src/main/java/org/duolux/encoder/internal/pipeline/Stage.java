package org.duolux.encoder.internal.pipeline;

import java.io.Closeable;
import java.io.IOException;

/** One step of the encoder. It may hold items back, and passes its results to the next stage. */
public interface Stage<T> extends Closeable {
    void accept(T item) throws IOException;

    /** There are no more items: passes on what is held, then finishes the next stage. */
    void finish() throws IOException;

    /** Frees this stage's own resources, finished or not. */
    @Override
    default void close() throws IOException {}
}
